import { beforeEach, expect, test, vi } from 'vitest';
import { forgetRecentPages, noteRecentPage, recentPages } from './recent-pages';

/** Its items are its own keys, as in a browser. */
class Storage {
  getItem(key: string) {
    return this[key] ?? null;
  }
  setItem(key: string, value: string) {
    this[key] = value;
  }
  removeItem(key: string) {
    Reflect.deleteProperty(this, key);
  }
}

beforeEach(() => void vi.stubGlobal('localStorage', new Storage()));

test('pages are kept for each person apart, within bounds, until a sign-out', () => {
  for (const app of 'abcde') for (let n = 0; n < 40; n++) noteRecentPage('one', { link: `${app}/${n}`, title: 'Page' });
  noteRecentPage('two', { link: 'a/own', title: 'Own' });
  const links = recentPages('one').map(({ link }) => link);
  expect([links.length, links[0], links[25]]).toEqual([100, 'e/39', 'd/39']);
  expect(recentPages('two')).toEqual([{ link: 'a/own', title: 'Own' }]);
  localStorage.setItem('other', 'kept');
  forgetRecentPages();
  expect(Object.keys(localStorage)).toEqual(['other']);
});

test.each(['{', '7', '[null, {"link": 1}]'])('%s in storage reads as no pages', (stored) => {
  localStorage.setItem('mullion.recent one', stored);
  expect(recentPages('one')).toEqual([]);
});

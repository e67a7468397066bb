import { expect, test } from 'vitest';
import { appSchema } from '@/lib/config';
import { comboOf } from '@/lib/config/dashboard/key-combos';
import { actionsOn, appOnDigit } from './combos';

const press = (key, { altGraph = false, ...held } = {}) =>
  comboOf({
    key,
    ctrlKey: false,
    altKey: false,
    shiftKey: false,
    metaKey: false,
    ...held,
    getModifierState: () => altGraph,
  });

test.each([
  ['k', { ctrlKey: true }, ['search']],
  ['K', { metaKey: true }, ['search']],
  ['K', { ctrlKey: true, shiftKey: true }, []],
  ['r', { ctrlKey: true }, []],
  ['?', { shiftKey: true }, ['shortcuts']],
  ['1', { shiftKey: true }, ['app1']],
  ['?', { ctrlKey: true, altKey: true, altGraph: true }, ['shortcuts']],
])('%s with %o means %o', (key, held, actions) => {
  expect(actionsOn(press(key, held), {})).toEqual(actions);
});

test('a binding replaces the usual keys, and an empty one removes them', () => {
  const bindings = { search: [{ key: 'space', ctrl: true }], home: [], logs: [{ key: 'R' }] };
  expect(actionsOn(press(' ', { ctrlKey: true }), bindings)).toEqual(['search']);
  expect(actionsOn(press('k', { ctrlKey: true }), bindings)).toEqual([]);
  expect(actionsOn(press('h'), bindings)).toEqual([]);
  expect(actionsOn(press('r'), bindings)).toEqual(['refresh', 'logs']);
});

test('a digit goes to the app that claims it, then by place, but never by place to an action', () => {
  const apps = [{ shortcut: 4 }, {}, { open_mode: 'http_action' }, {}].map((more, index) =>
    appSchema.parse({ name: `App ${index + 1}`, url: 'nas', ...more }),
  );
  const names = [1, 2, 3, 4, 5].map((digit) => appOnDigit(digit, apps)?.name);
  expect(names).toEqual([undefined, 'App 2', undefined, 'App 1', undefined]);
});

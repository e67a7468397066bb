import { expect, test } from 'vitest';
import { readDecisions } from './answer';
import { Decisions } from './decisions';

const decision = (id, more = {}) => ({ id, type: 'ban', scope: 'Ip', value: '192.0.2.1', duration: '1h', ...more });

async function read(chunks) {
  const taken = [];
  await readDecisions(chunks, ({ id }, isNew) => taken.push([id, isNew]));
  return taken;
}

test.each([1, 7, 9999])('an answer reads the same in chunks of %i', async (size) => {
  const odd = { scenario: '"}],"new":[{\\', meta: [{ a: {} }] };
  const text = JSON.stringify({ deleted: [decision(1, odd)], new: [decision(2), decision(3, odd)] }, null, 1);
  expect(await read(text.match(new RegExp(`[^]{1,${size}}`, 'g')))).toEqual([
    [1, false],
    [2, true],
    [3, true],
  ]);
});

test.each(['', '{}', '<html>', '{"deleted":null,"new":[', '{"deleted":null,"new":[{"id":"x"}]}', 'x'.repeat(2000)])(
  'answer %# is no list of decisions',
  (text) => expect(read([text])).rejects.toThrow('not a list of decisions'),
);

test('an answer and each decision have a limit', async () => {
  await expect(read([' '.repeat(128 * 2 ** 20 + 1)])).rejects.toThrow('larger than 128 MB');
  await expect(read(['{"new":[{"a":"', 'x'.repeat(70_000)])).rejects.toThrow('not a list');
});

test.each([
  ['203.0.113.0/25', '203.0.113.127', '203.0.113.128'],
  ['203.0.113.9', '203.0.113.9', '::cb00:7109'],
  ['0.0.0.0/0', '203.0.113.9', '2001:db8::1'],
  ['::ffff:203.0.113.0/120', '203.0.113.9', '203.0.112.9'],
  ['2001:DB8:0::1', '2001:db8::1', '2001:db8::2'],
  ['2001:db8::/47', '2001:db8:1::1', '2001:db8:2::1'],
])('%s covers %s and not %s', (range, inside, outside) => {
  const decisions = new Decisions();
  decisions.set(1, range, 5);
  expect([decisions.endOf(inside), decisions.endOf(outside)]).toEqual([5, 0]);
});

test.each(['nonsense', '192.0.2.1/', '192.0.2.1/33', '192.0.2.1/-1'])('%s is skipped', (range) => {
  const decisions = new Decisions();
  decisions.set(1, range, 5);
  expect(decisions.size).toBe(0);
});

test('overlapping decisions end one by one', async () => {
  const [decisions, later] = [new Decisions(), Date.now() + 3_600_000];
  decisions.set(1, '192.0.2.1', later + 1);
  decisions.set(2, '192.0.2.1', later);
  decisions.set(3, '192.0.2.0/24', 5);
  decisions.set(1, '192.0.2.1', 0);
  await decisions.dropEnded();
  expect([decisions.endOf('192.0.2.1'), decisions.endOf('192.0.2.2'), decisions.size]).toEqual([later, 0, 1]);
});

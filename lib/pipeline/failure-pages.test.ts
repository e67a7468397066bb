import { expect, test } from 'vitest';
import { ANYONE, GUEST } from '../http/identity';
import { failureNotice } from './failure-pages';

const backend = { url: new URL('http://nas:3000'), timeoutMs: 1000 };
const refused = Object.assign(new Error('connect'), { code: 'ECONNREFUSED' });
const [GATED, OPEN] = [[{}], []];

test.each([
  ['a user', { via: 'session' }, OPEN, { address: true, cause: true }],
  ['a user of forward auth', { via: 'forward_auth' }, GATED, { address: true, cause: true }],
  ['a guest', GUEST, GATED, { address: false, cause: false }],
  ['a stranger', undefined, OPEN, { address: false, cause: false }],
  ['anyone, with sign-in off', ANYONE, GATED, { address: true, cause: true }],
  ['anyone at an open site, with sign-in off', ANYONE, OPEN, { address: false, cause: true }],
])('what a failure tells %s', (_, identity, guards, told) => {
  const text = JSON.stringify(failureNotice({ name: 'Wiki', identity, destination: { guards } }, refused, backend));
  expect({ address: text.includes('nas'), cause: text.includes('refus') }).toEqual(told);
});

import { expect, test } from 'vitest';
import { Balancer } from './balancer';
import { poolOf } from './pool';

const poolWith = (terms) =>
  poolOf(
    ['a', 'b'].map((name) => ({ url: new URL(`http://${name}`) })),
    { headers: [], ...terms },
    { proxy_timeout: '30s' },
  );

test('only checks in a row change the verdict, and an answer does not overrule them', () => {
  const [balancer, pool] = [new Balancer(), poolWith({ check: { rise: 2, fall: 3 } })];
  const [target] = pool.targets;
  const verdicts = [...'--+---+-++'].map((finding) => {
    balancer.noteCheck(pool, target, finding === '-' ? 'ill' : undefined);
    balancer.noteAnswer(pool, target, 200);
    return balancer.whyDown(target) ? 'v' : '^';
  });
  expect(verdicts.join('')).toBe('^^^^^vvvv^');
});

test('the least busy backend is first', () => {
  const [balancer, pool] = [new Balancer(), poolWith({ balance: 'least_connections' })];
  const firsts = () => [1, 2].map(() => balancer.inTurn(pool)[0].server);
  const release = balancer.occupy(pool.targets[0]);
  expect(firsts()).toEqual(['http://b', 'http://b']);
  release();
  expect(firsts()).toEqual(['http://a', 'http://b']);
});

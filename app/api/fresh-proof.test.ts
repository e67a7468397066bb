import { expect, onTestFinished, test, vi } from 'vitest';
import { requireFreshProof } from './route-wrappers';

test('a proof holds for five minutes', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const call = { sessionId: 'a', sessions: new Map([['a', { provedAt: Date.now() }]]) };
  vi.advanceTimersByTime(5 * 60_000 - 1);
  expect(() => requireFreshProof(call)).not.toThrow();
  vi.advanceTimersByTime(1);
  expect(() => requireFreshProof(call)).toThrow('Confirm that it is you');
});

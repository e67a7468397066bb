import { expect, test } from 'vitest';
import { newPassword } from './user';

test('a new password has 8 to 1,024 characters', () => {
  const isTaken = (length: number) => newPassword.safeParse('x'.repeat(length)).success;
  expect([7, 8, 1024, 1025].map(isTaken)).toEqual([false, true, true, false]);
});

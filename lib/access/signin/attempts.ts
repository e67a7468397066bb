import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { isRefusal, Refusal } from '../../config/refusal';
import type { Client } from '../../http/client';
import { networkOf } from '../../http/networks';
import type { Bans } from '../bans';

const WINDOW_SECONDS = 15 * 60;
const FAILURES_PER_ADDRESS = 20;
const FAILURES_PER_ACCOUNT = 10;

export interface Guesser extends Pick<Client, 'address' | 'relay'> {
  /** What is being guessed. */
  secret: 'password' | 'app password' | 'code' | 'passkey' | 'link' | 'setup token';
  /** Absent where the secret belongs to no account. */
  account?: string;
  /** The browser has signed in to that account before, so others at its address do not use up its count. */
  isFamiliar?: boolean;
}

function tooMany({ msBeforeNext }: RateLimiterRes): Refusal {
  const minutes = Math.ceil(msBeforeNext / 60_000);
  return new Refusal('too_many', `Too many failed attempts. Try again in ${minutes} minute${minutes > 1 ? 's' : ''}.`);
}

const BANNED = 'Too many sign-ins have failed from your address. Try again later, or ask an admin to lift the ban.';

/** Limits wrong guesses at any secret, and has them logged and counted towards a ban. */
export function createAttempts(onLimit: (guesser: Guesser) => void, bans?: Pick<Bans, 'guessBy'>) {
  const byAddress = new RateLimiterMemory({ points: FAILURES_PER_ADDRESS, duration: WINDOW_SECONDS });
  const byAccount = new RateLimiterMemory({ points: FAILURES_PER_ACCOUNT, duration: WINDOW_SECONDS });

  /**
   * An attempt is charged before it is checked, so that parallel guesses count, and refunded unless `check` throws.
   * A success clears no earlier failure: else knowing the password would buy endless guesses at the code.
   */
  async function withinLimits<Result>(guesser: Guesser, check: () => Result | Promise<Result>): Promise<Result> {
    const charges: [RateLimiterMemory, string][] = guesser.isFamiliar ? [] : [[byAddress, networkOf(guesser.address)]];
    if (guesser.account !== undefined) charges.push([byAccount, guesser.account]);

    for (const [limiter, key] of charges) {
      await limiter.consume(key).catch((refusal: unknown) => {
        if (!(refusal instanceof RateLimiterRes)) throw refusal;
        if (refusal.consumedPoints === limiter.points + 1) onLimit(guesser);
        throw tooMany(refusal);
      });
    }
    const result = await check();
    await Promise.all(charges.map(([limiter, key]) => limiter.reward(key)));
    return result;
  }

  return async function attempt<Result>(guesser: Guesser, check: () => Result | Promise<Result>): Promise<Result> {
    const guess = bans?.guessBy(guesser);
    try {
      if (guess?.isBanned) throw new Refusal('too_many', BANNED);
      return await withinLimits(guesser, check);
    } catch (error) {
      if (isRefusal(error) && (error.kind === 'forbidden' || error.kind === 'too_many')) guess?.fail();
      throw error;
    }
  };
}

export type Attempt = ReturnType<typeof createAttempts>;

import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { remembering } from '../../basics/remembering';
import { isRefusal, Refusal } from '../../config/refusal';
import type { Client } from '../../http/client';
import { networkOf } from '../../http/networks';
import type { Bans } from '../bans';

const WINDOW_SECONDS = 15 * 60;

/**
 * Failures in each window. Strangers can use up only `account`, which does not hold for familiar places, and `code`, for
 * which they need the password.
 */
const LIMITS = { address: 20, accountAtPlace: 10, account: 100, code: 10 };

export interface Guesser extends Pick<Client, 'address' | 'relay'> {
  /** What is being guessed. */
  secret: 'password' | 'app password' | 'code' | 'passkey' | 'link' | 'setup token';
  /** Absent where the secret belongs to no account. */
  account?: string;
  /** The mark of a browser that has signed in to that account before. Others at its address use up none of its counts. */
  device?: string;
  /** The address is at home, or is signed in to that account. */
  isFamiliar?: boolean;
}

/** Nobody finds a random secret by trying, so those are only counted towards a ban. */
function chargesFor({ secret, address, account, device, isFamiliar }: Guesser): [keyof typeof LIMITS, string][] {
  const network = networkOf(address);
  if (secret === 'setup token') return [['address', network]];
  if (account === undefined) return [];
  if (secret === 'code') return [['code', account]];
  if (device) return [['accountAtPlace', `${account}\n${device}`]];
  const near = chargesAt(network, account);
  return isFamiliar ? near : [...near, ['account', account]];
}

const chargesAt = (network: string, account: string): [keyof typeof LIMITS, string][] => [
  ['address', network],
  ['accountAtPlace', `${account}\n${network}`],
];

function tooMany({ msBeforeNext }: RateLimiterRes): Refusal {
  const minutes = Math.ceil(msBeforeNext / 60_000);
  return new Refusal('too_many', `Too many failed attempts. Try again in ${minutes} minute${minutes > 1 ? 's' : ''}.`);
}

const BANNED = 'Too many sign-ins have failed from your address. Try again later, or ask an admin to lift the ban.';

/** Limits wrong guesses at any secret, and has them logged and counted towards a ban. */
export function createAttempts(onLimit: (guesser: Guesser) => void, bans?: Pick<Bans, 'guessBy'>) {
  const limiterOf = remembering(
    (name) => new RateLimiterMemory({ points: LIMITS[name as keyof typeof LIMITS], duration: WINDOW_SECONDS }),
  );

  /**
   * An attempt is charged before it is checked, so that parallel guesses count, and refunded unless `check` throws.
   * A success clears no earlier failure: else knowing the password would buy endless guesses at the code.
   */
  async function withinLimits<Result>(guesser: Guesser, check: () => Result | Promise<Result>): Promise<Result> {
    const charges = chargesFor(guesser).map(([name, key]) => [limiterOf(name), key] as const);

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

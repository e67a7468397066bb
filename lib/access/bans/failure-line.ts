import type { BanScope } from '../../config/api/bans';
import type { Guesser } from '../signin/attempts';
import { plainAddress } from './addresses';

export type Secret = Guesser['secret'] | 'API key';

const DOUBTS = { all: '', relayed: ', relayed', linked: ', linked' };

/** Filters depend on this wording, as `deploy/fail2ban` does. It holds no text that a visitor chose. */
export const failureLine = (address: string, secret: Secret, scope: BanScope): string =>
  `Failed sign-in from ${plainAddress(address) ?? 'nowhere'} (${secret}${DOUBTS[scope]})`;

import { refuseMoved } from '@/lib/config/secrets/places';
import type { Changes } from '@/lib/config/validate';

/**
 * The store refuses a mask beside a new address. A save could also leave the secret's field out, which the store allows
 * because Docker discovery and the config file move apps that way.
 */
export function refuseMovedSecrets<Stored>(
  findMoved: (changes: Changes, stored: Stored) => string[],
  changes: Changes,
  stored: Stored | undefined,
): void {
  const [place] = stored ? findMoved(changes, stored) : [];
  if (place) throw refuseMoved(place);
}

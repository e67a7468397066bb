import { useEffect, useState } from 'react';
import { api } from '@/app/_client/api';
import { canReach } from '@/app/_client/can-reach';
import { cureForUnreached } from './cures';

/** Gives nothing if isolated apps would work from this browser, and otherwise why not. */
export async function findObstacle(): Promise<string | undefined> {
  const { by, origin } = await api.isolation.openTrial();
  // A name that no app has yet has no certificate either, unless that is a wildcard.
  const cannotTell = by === 'name' && location.protocol === 'https:';
  if (origin && (cannotTell || (await canReach(origin)))) return undefined;
  const fault = origin
    ? `This browser cannot reach ${new URL(origin).host}.`
    : 'Apps can have no ports at this address.';
  return `${fault} ${cureForUnreached(origin)}`;
}

/** Tries once. Absent while it does. */
export function useTrial(isWanted: boolean): { obstacle?: string } | undefined {
  const [outcome, setOutcome] = useState<{ obstacle?: string }>();
  useEffect(() => {
    if (!isWanted) return;
    void findObstacle()
      .catch((error: Error) => error.message)
      .then((obstacle) => setOutcome({ obstacle }));
  }, [isWanted]);
  return outcome;
}

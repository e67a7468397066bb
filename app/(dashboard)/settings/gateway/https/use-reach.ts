import { useEffect, useState } from 'react';
import { canReach } from '@/app/_client/can-reach';
import type { HttpsTrial } from '@/lib/config/api/https';

/** Not a query, since every save would wait for it to be asked again. `reached` is undefined until it is known. */
export function useReach(origin: string | undefined) {
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<{ origin: string; round: number; reached: boolean }>();
  useEffect(() => {
    let isWanted = true;
    if (origin) void canReach(origin).then((reached) => isWanted && setAnswer({ origin, round, reached }));
    return () => void (isWanted = false);
  }, [origin, round]);
  const isCurrent = answer?.origin === origin && answer?.round === round;
  return { reached: isCurrent ? answer.reached : undefined, again: () => setRound(round + 1) };
}

/** Where a name can be tried without a certificate. A page on HTTPS may not frame plain HTTP, and so has nowhere. */
export function plainOrigin(hostname: string, { http_port }: HttpsTrial): string | undefined {
  if (location.protocol !== 'http:') return undefined;
  return new URL(`http://${hostname}:${http_port ?? location.port}`).origin;
}

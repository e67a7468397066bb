import { Fingerprint } from 'lucide-react';
import { useState, useTransition, type ComponentProps, type ReactNode } from 'react';
import { ownUrl } from '@/app/_client/urls';
import { Button } from '@/app/_ui/button';
import { Notice } from '@/app/_ui/notice';
import { passkeyObstacle } from './passkeys';

/** Says why passkeys cannot work here, if they cannot. For the browser only. */
export function PasskeyObstacle() {
  const obstacle = passkeyObstacle();
  if (!obstacle) return null;
  const guide = (
    <a href={ownUrl('/settings/gateway')} className="underline">
      Turn on HTTPS
    </a>
  );
  return (
    <Notice>
      {obstacle.cause} {obstacle.needsHttps && <>An admin can give Mullion a name under {guide}.</>}
    </Notice>
  );
}

interface PasskeyButtonProps extends Pick<ComponentProps<typeof Button>, 'variant'> {
  run: () => Promise<unknown>;
  children: ReactNode;
}

/** Runs something that needs a passkey, and tells why if that fails or cannot be. */
export function PasskeyButton({ run, variant, children }: PasskeyButtonProps) {
  const [isBusy, whileBusy] = useTransition();
  const [failure, setFailure] = useState<ReactNode>();

  function start() {
    setFailure(passkeyObstacle() && <PasskeyObstacle />);
    if (passkeyObstacle()) return;
    whileBusy(async () => {
      await run().catch(({ message }: Error) => setFailure(<Notice tone="danger">{message}</Notice>));
    });
  }

  return (
    <>
      <Button variant={variant} busy={isBusy} onClick={start}>
        {!isBusy && <Fingerprint />}
        {children}
      </Button>
      {failure}
    </>
  );
}

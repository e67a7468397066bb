import { CopyBox } from '@/app/_ui/copy-box';
import { TextField } from '@/app/_ui/form/fields';
import type { TotpOffer } from './api';

export function CodeField() {
  return (
    <TextField
      name="code"
      label="Code"
      hint="The six digits in your authenticator app, or one of your recovery codes."
      autoComplete="one-time-code"
      autoCapitalize="none"
      autoFocus
    />
  );
}

export function TotpSetUpFields({ offer }: { offer: TotpOffer }) {
  return (
    <>
      <p className="text-muted">Scan this with an authenticator app, then enter the code that it shows.</p>
      <a href={offer.uri} className="mx-auto">
        <img src={offer.qr} alt="QR code for an authenticator app" className="rounded-control size-44" />
      </a>
      <CopyBox label="Or enter this key" text={offer.secret} />
      <TextField name="code" label="Six-digit code" inputMode="numeric" autoComplete="one-time-code" autoFocus />
    </>
  );
}

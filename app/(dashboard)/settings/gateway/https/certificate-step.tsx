import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { shortTime } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { SubmitButton } from '@/app/_ui/form/form';
import { Loaded } from '@/app/_ui/loaded';
import { Notice } from '@/app/_ui/notice';
import type { CertificateStatus } from '@/lib/config/api/certificates';
import type { HttpsTrial } from '@/lib/config/api/https';
import { REACHED_PATH } from '@/lib/config/dashboard/frame-channel';
import { useAuthority } from '../../certificates/api';
import { Root } from '../../certificates/local-ca';
import { isAwaited } from './api';
import { Finding, Findings } from './findings';
import { Step } from './step';
import { plainOrigin, useReach } from './use-reach';

/** A frame does not say why it failed, but the same name over plain HTTP tells the causes apart. */
function Unreached({ trial }: { trial: HttpsTrial }) {
  const { domain, origin, way } = trial;
  const plain = plainOrigin(domain, trial);
  const { reached } = useReach(plain);
  if (plain && reached === undefined) return <Finding level="waiting">Looking for the cause.</Finding>;

  const distrust = way === 'local' ? 'does not trust the local CA yet' : 'does not trust the certificate';
  const cause = reached
    ? `It finds Mullion under that name, so it ${distrust}, or the HTTPS port is blocked.`
    : plain
      ? 'It does not find Mullion under that name over plain HTTP either. Check this device’s DNS, and the firewall.'
      : `Either it does not find the name, or the port is blocked, or it ${distrust}.`;
  return (
    <Finding level="fault">
      This browser does not reach {origin}. {cause}{' '}
      <a href={origin + REACHED_PATH} target="_blank" rel="noreferrer" className="underline">
        See the browser’s own message
      </a>
    </Finding>
  );
}

function LocalRoot() {
  return <Loaded query={useAuthority()}>{(authority) => authority && <Root {...authority} />}</Loaded>;
}

interface CertificateStepProps {
  trial: HttpsTrial;
  certificate: CertificateStatus;
  cancel: ReactNode;
  onBack: () => void;
  onNext: () => void;
}

export function CertificateStep({ trial, certificate, cancel, onBack, onNext }: CertificateStepProps) {
  const { domain, origin, way } = trial;
  const { state, issuer, expires_at = '', error } = certificate;
  const isValid = state === 'valid';
  const isRefused = !isValid && !isAwaited(trial);
  const { reached, again } = useReach(isValid ? origin : undefined);

  return (
    <Step
      title="3 of 4: the certificate"
      form={useForm()}
      onSubmit={async () => onNext()}
      buttons={
        <>
          {cancel}
          <Button onClick={onBack}>Back</Button>
          {reached === false && (
            <Button variant="primary" onClick={again}>
              Try again
            </Button>
          )}
          {reached && <SubmitButton>Next</SubmitButton>}
        </>
      }
    >
      <Findings>
        {!isValid && !isRefused && (
          <Finding level="waiting">
            The CA is checking {domain}.{way === 'dns' && ' A DNS record can take some minutes to spread.'}
          </Finding>
        )}
        {isRefused && (
          <Finding level="fault">
            No certificate was issued. {error ?? 'The one in hand is too old, and has not been renewed.'}
          </Finding>
        )}
        {isValid && (
          <Finding level="good">
            {issuer} has issued a certificate for {domain}, valid until {shortTime(expires_at)}. Mullion renews it.
          </Finding>
        )}
        {isValid && reached === undefined && <Finding level="waiting">This browser is trying {origin}.</Finding>}
        {reached && <Finding level="good">This browser reaches {origin}, and accepts the certificate.</Finding>}
        {reached === false && <Unreached trial={trial} />}
      </Findings>
      {isValid && way === 'local' && <LocalRoot />}
      {isRefused && (
        <Notice>Nothing has been saved. Mend the cause, then go back to order again or choose another way.</Notice>
      )}
      {reached === false && (
        <Notice>Nothing has been saved. If you have to restart the browser, you can go on from here afterwards.</Notice>
      )}
    </Step>
  );
}

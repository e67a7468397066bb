import { Download } from 'lucide-react';
import { ownUrl } from '@/app/_client/urls';
import { buttonClass } from '@/app/_ui/button';
import { Disclosure } from '@/app/_ui/disclosure';
import { Loaded } from '@/app/_ui/loaded';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import type { Authority } from '@/lib/config/api/certificates';
import { useAuthority } from './api';

const STEPS = {
  'iPhone and iPad':
    'Download it in Safari and install it under Settings → General → VPN & Device Management. Then turn it on under General → About → Certificate Trust Settings.',
  Android: 'Search Settings for “CA certificate”, and choose the file.',
  macOS: 'Open the file, find it in Keychain Access, and set Trust to Always Trust.',
  Windows: 'Open the file, choose Install Certificate, and place it in Trusted Root Certification Authorities.',
  Linux:
    'On Debian or Ubuntu, copy it to /usr/local/share/ca-certificates and run update-ca-certificates. Browsers need it imported in their own settings too.',
  Firefox: 'Settings → Privacy & Security → View Certificates → Authorities → Import, and trust it for websites.',
};

export function Root({ name, fingerprint }: Authority) {
  return (
    <>
      <ActionRow text={`Install the root, “${name}”, once on each device, and it trusts every local certificate.`}>
        <a href={ownUrl('/api/certificates/root')} className={buttonClass()}>
          <Download /> Download root
        </a>
      </ActionRow>
      <Disclosure title="How to install it">
        <dl className="grid gap-3">
          {Object.entries({ ...STEPS, 'SHA-256 fingerprint': fingerprint }).map(([device, steps]) => (
            <div key={device}>
              <dt className="font-medium">{device}</dt>
              <dd className="text-muted wrap-anywhere">{steps}</dd>
            </div>
          ))}
        </dl>
      </Disclosure>
    </>
  );
}

export function LocalCa() {
  return (
    <Section title="Local CA">
      <Loaded query={useAuthority()}>
        {(authority) => (
          <Card>
            {authority ? (
              <Root {...authority} />
            ) : (
              <ActionRow text="It is made when a certificate first needs it. Its root can then be downloaded here." />
            )}
          </Card>
        )}
      </Loaded>
    </Section>
  );
}

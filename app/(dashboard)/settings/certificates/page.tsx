'use client';

import { LoadedList } from '@/app/_ui/loaded';
import { Page, Section } from '@/app/_ui/page-parts';
import { useCertificates } from './api';
import { CertificateRow } from './certificate-row';
import { ClientCertificates } from './client-certificates';
import { LocalCa } from './local-ca';
import { TlsForm } from './tls-form';

export default function CertificatesPage() {
  return (
    <Page title="Certificates" description="HTTPS for the dashboard and the gateway’s sites.">
      <LoadedList query={useCertificates()} empty="No certificates yet. Under Gateway, turn on HTTPS or add a site.">
        {(certificate) => <CertificateRow key={certificate.domain} certificate={certificate} />}
      </LoadedList>
      <Section title="Where they come from">
        <TlsForm />
      </Section>
      <LocalCa />
      <ClientCertificates />
    </Page>
  );
}

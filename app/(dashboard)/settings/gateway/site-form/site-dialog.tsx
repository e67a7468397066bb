import { useSave } from '@/app/_client/queries';
import { SelectField, TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { toast } from '@/app/_ui/toast';
import type { Site } from '@/lib/config';
import { sitesApi } from '../queries';
import { LimitsSection, SignInSection } from './access-sections';
import { AnswerFields, BackendSection } from './answer-fields';
import { HeadersSection, OptionsSection } from './forwarding-sections';
import { PathsSection } from './paths-section';
import { changesOf, useSiteValue, valuesOf, type SiteValues } from './values';

const TLS_OPTIONS = [
  { value: 'auto', label: 'Automatic certificate' },
  { value: 'internal', label: 'Certificate from the local CA' },
  { value: 'custom', label: 'My own certificate files' },
  { value: 'none', label: 'None: plain HTTP' },
];

function CertificateFiles() {
  if (useSiteValue('tls') !== 'custom') return null;
  return (
    <>
      <TextField name="tls_cert" label="Certificate file" placeholder="/certs/fullchain.pem" autoCapitalize="none" />
      <TextField name="tls_key" label="Key file" placeholder="/certs/privkey.pem" autoCapitalize="none" />
    </>
  );
}

export function SiteDialog({ site, onClose }: { site?: Site; onClose: () => void }) {
  const save = useSave();

  async function submit(values: SiteValues) {
    const changes = changesOf(values);
    const saved = await save(site ? sitesApi.update(site.domain, changes) : sitesApi.create(changes));
    toast.success(`Saved ${saved.domain}`);
  }

  return (
    <FormDialog
      title={site ? `Edit ${site.domain}` : 'Add a site'}
      action={site ? 'Save' : 'Add site'}
      values={valuesOf(site)}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        name="domain"
        label="Domain"
        placeholder="wiki.home.lab"
        autoCapitalize="none"
        hint="Its DNS record must lead to this server. *.home.lab stands for any one label."
      />
      <AnswerFields at="" />
      <SelectField name="tls" label="TLS" options={TLS_OPTIONS} />
      <CertificateFiles />
      <div className="mt-1 grid grid-cols-1 gap-2">
        <SignInSection />
        <LimitsSection />
        <PathsSection />
        <BackendSection at="" />
        <HeadersSection />
        <OptionsSection />
      </div>
    </FormDialog>
  );
}

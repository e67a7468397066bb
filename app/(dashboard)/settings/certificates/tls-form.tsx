import { Globe, House } from 'lucide-react';
import { useWatch } from 'react-hook-form';
import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { Disclosure } from '@/app/_ui/disclosure';
import { TextField } from '@/app/_ui/form/fields';
import { Form, FormFooter } from '@/app/_ui/form/form';
import { CardsField } from '@/app/_ui/form/choice-fields';
import { useStoredForm } from '@/app/_ui/form/use-stored-form';
import { Card } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';
import { AcmeFields, fromDnsValues, toDnsValues } from './acme-fields';

const ISSUERS = [
  {
    value: 'acme',
    label: 'Let’s Encrypt',
    icon: Globe,
    about: 'Or another ACME CA. For a public domain that you own. Every device trusts it.',
  },
  {
    value: 'internal',
    label: 'Local CA',
    icon: House,
    about: 'For names such as home.lab. Each device installs its root once.',
  },
];

export function TlsForm() {
  const { tls } = useSettings().server;
  const save = useSave();
  const blanks = { email: '', cert: '', key: '', eab_key_id: '', eab_hmac_key: '' };
  // A save replaces `tls` whole, so the form carries the name, which is set on the gateway's page.
  const values = { server: { tls: { ...blanks, ...tls, dns: toDnsValues(tls.dns) } } };
  const form = useStoredForm(values);
  const issuer = useWatch({ control: form.control, name: 'server.tls.issuer' });

  async function submit({ server: { tls: entered } }: typeof values) {
    await save(api.settings.update({ server: { tls: { ...entered, dns: fromDnsValues(entered.dns) } } }));
    toast.success('Saved');
  }

  return (
    <Form form={form} onSubmit={submit}>
      <Card>
        <CardsField
          name="server.tls.issuer"
          label="Issuer"
          cards={ISSUERS}
          hint="For the dashboard, and for sites whose TLS is automatic."
        />
        {issuer === 'acme' && <AcmeFields stored={tls} />}
        <Disclosure title="Your own files" summary={tls.cert ?? 'Not used'}>
          <TextField
            name="server.tls.cert"
            label="Certificate file"
            hint="The path of a full chain in PEM, on the server. The dashboard uses it in place of the issuer."
          />
          <TextField name="server.tls.key" label="Key file" hint="Both files are read again when they change." />
        </Disclosure>
        <FormFooter action="Save" />
      </Card>
    </Form>
  );
}

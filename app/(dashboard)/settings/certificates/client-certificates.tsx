import { Download, Plus } from 'lucide-react';
import { useState } from 'react';
import { useSave } from '@/app/_client/queries';
import { Button, buttonClass } from '@/app/_ui/button';
import { TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import { ShownOnce } from '@/app/_ui/shown-once';
import type { ClientBundle } from '@/lib/certificates/client-bundle';
import { issueForClient } from './api';
import { IssuedClients, RevokedCertificates } from './issued-clients';

export function ClientCertificates() {
  const save = useSave();
  const [isOrdering, setOrdering] = useState(false);
  const [issued, setIssued] = useState<ClientBundle & { name: string }>();

  return (
    <Section title="Client certificates">
      <div className="grid grid-cols-1 gap-3">
        <Card>
          <ActionRow text="A site whose client CA is “internal” lets in only devices that hold one.">
            <Button onClick={() => setOrdering(true)}>
              <Plus /> Issue certificate
            </Button>
          </ActionRow>
        </Card>
        <IssuedClients />
        <RevokedCertificates />
      </div>
      {isOrdering && (
        <FormDialog
          narrow
          title="Issue a client certificate"
          action="Issue"
          values={{ name: '', days: '365' }}
          onSubmit={async (order) => setIssued({ ...(await save(issueForClient(order))), name: order.name.trim() })}
          onClose={() => setOrdering(false)}
        >
          <TextField name="name" label="Name" placeholder="Kitchen tablet" hint="The device that will hold it." />
          <TextField name="days" label="Days valid" inputMode="numeric" />
        </FormDialog>
      )}
      {issued && !isOrdering && (
        <ShownOnce
          title="Your client certificate"
          label="Password"
          secret={issued.password}
          onClose={() => setIssued(undefined)}
        >
          <span className="mb-3 block">Open the file on the device, and give this password when it asks.</span>
          <a
            href={`data:application/x-pkcs12;base64,${issued.pkcs12}`}
            download={`${issued.name}.p12`}
            className={buttonClass()}
          >
            <Download /> Download certificate
          </a>
        </ShownOnce>
      )}
    </Section>
  );
}

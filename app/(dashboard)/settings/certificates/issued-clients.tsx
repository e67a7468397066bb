import { useState } from 'react';
import { useSave, useSettings } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { countOf, shortTime } from '@/app/_client/text';
import { useRead } from '@/app/_client/use-read';
import { Badge } from '@/app/_ui/badge';
import { Button } from '@/app/_ui/button';
import { Confirm } from '@/app/_ui/confirm';
import { Disclosure } from '@/app/_ui/disclosure';
import { ListField } from '@/app/_ui/form/row-fields';
import { List, ListRow } from '@/app/_ui/list';
import type { ClientCertificate } from '@/lib/config/api/client-certificates';
import { SettingsForm } from '../settings-form';

export function IssuedClients() {
  const save = useSave();
  const { data: clients = [] } = useRead('clients', () => request<ClientCertificate[]>('GET', 'certificates/clients'));
  const [chosen, setChosen] = useState<ClientCertificate>();
  if (clients.length === 0) return null;
  return (
    <>
      <List>
        {clients.map((client) => (
          <ListRow
            key={client.serial}
            title={client.name}
            detail={`Until ${shortTime(client.expires_at)} · ${client.serial}`}
          >
            {client.revoked ? (
              <Badge>Revoked</Badge>
            ) : (
              <Button size="small" aria-label={`Revoke ${client.name}`} onClick={() => setChosen(client)}>
                Revoke
              </Button>
            )}
          </ListRow>
        ))}
      </List>
      {chosen && (
        <Confirm
          title={`Revoke ${chosen.name}?`}
          action="Revoke"
          onConfirm={() => save(request('POST', 'certificates/revocations', { certificate: chosen.serial }))}
          onClose={() => setChosen(undefined)}
        >
          No site lets it in any more, and its open connections close.
        </Confirm>
      )}
    </>
  );
}

export function RevokedCertificates() {
  const { revoked_certificates } = useSettings().server;
  const { length } = revoked_certificates;
  return (
    <Disclosure title="Revoked" summary={length ? countOf(length, 'certificate') : 'None'}>
      <SettingsForm values={{ server: { revoked_certificates } }} action="Save the list">
        <ListField
          name="server.revoked_certificates"
          label="Serial numbers or SHA-256 fingerprints"
          noun="revoked certificate"
          hint="In hexadecimal, from whichever CA. Taking one off lets it in again."
        />
      </SettingsForm>
    </Disclosure>
  );
}

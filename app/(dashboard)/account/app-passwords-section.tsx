import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { accessApi, type ListedAppPassword } from '@/app/_account/api';
import { useSave } from '@/app/_client/queries';
import { lineOf, shortTime } from '@/app/_client/text';
import { useRead } from '@/app/_client/use-read';
import { Button } from '@/app/_ui/button';
import { Confirm } from '@/app/_ui/confirm';
import { ChecksField } from '@/app/_ui/form/choice-fields';
import { TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { List, ListRow } from '@/app/_ui/list';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import { ShownOnce } from '@/app/_ui/shown-once';

/** Shown only where some site takes them. */
export function AppPasswordsSection({ username }: { username: string }) {
  const save = useSave();
  const { passwords = [], sites = [] } = useRead('app passwords', accessApi.appPasswords.list).data ?? {};
  const [isAdding, setAdding] = useState(false);
  const [made, setMade] = useState<string>();
  const [revoking, setRevoking] = useState<ListedAppPassword>();
  if (passwords.length + sites.length === 0) return null;

  const addButton = sites.length > 0 && (
    <Button size="small" onClick={() => setAdding(true)}>
      <Plus /> Add app password
    </Button>
  );
  return (
    <Section title="App passwords" action={addButton}>
      {passwords.length === 0 ? (
        <Card>
          <ActionRow text="For calendar, file and phone apps that cannot show a sign-in page." />
        </Card>
      ) : (
        <List>
          {passwords.map((each) => (
            <ListRow
              key={each.id}
              icon={<KeyRound className="text-muted mx-2.5" />}
              title={each.name}
              detail={lineOf(each.sites.join(', '), `made ${shortTime(each.created_at)}`)}
            >
              <Button size="small" aria-label={`Revoke ${each.name}`} onClick={() => setRevoking(each)}>
                Revoke
              </Button>
            </ListRow>
          ))}
        </List>
      )}
      {isAdding && (
        <FormDialog
          narrow
          title="Add an app password"
          action="Make it"
          values={{ name: '', sites: sites.length === 1 ? sites : [] }}
          onSubmit={async (order) => setMade((await save(accessApi.appPasswords.create(order))).password)}
          onClose={() => setAdding(false)}
        >
          <TextField name="name" label="Name" placeholder="Calendar on my phone" />
          <ChecksField name="sites" label="It opens" choices={sites.map((site) => ({ value: site, label: site }))} />
        </FormDialog>
      )}
      {made && !isAdding && (
        <ShownOnce title="Your app password" label="App password" secret={made} onClose={() => setMade(undefined)}>
          In the app, enter the username {username} and this in place of your password.
        </ShownOnce>
      )}
      {revoking && (
        <Confirm
          title={`Revoke ${revoking.name}?`}
          action="Revoke"
          onConfirm={() => save(accessApi.appPasswords.revoke(revoking.id))}
          onClose={() => setRevoking(undefined)}
        >
          The app that uses it is shut out at once. Take it out of that app too, since its tries count as guesses.
        </Confirm>
      )}
    </Section>
  );
}

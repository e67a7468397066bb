import { Fingerprint, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { accessApi, type ListedPasskey } from '@/app/_account/api';
import { PasskeyObstacle } from '@/app/_account/passkey-button';
import { addPasskey, nameForPasskey, passkeyObstacle } from '@/app/_account/passkeys';
import { useSave } from '@/app/_client/queries';
import { lineOf, shortAddress, shortTime } from '@/app/_client/text';
import { useRead } from '@/app/_client/use-read';
import { Button } from '@/app/_ui/button';
import { Confirm } from '@/app/_ui/confirm';
import { TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { ListRow } from '@/app/_ui/list';
import { LoadedList } from '@/app/_ui/loaded';
import { Menu } from '@/app/_ui/menu';
import { Section } from '@/app/_ui/page-parts';

type Task = { kind: 'name'; passkey?: ListedPasskey } | { kind: 'remove'; passkey: ListedPasskey };

function NameDialog({ passkey, onClose }: { passkey?: ListedPasskey; onClose: () => void }) {
  const save = useSave();
  const submit = ({ name }: { name: string }) =>
    save<unknown>(passkey ? accessApi.passkeys.rename(passkey.id, name) : addPasskey(name.trim() || nameForPasskey()));
  return (
    <FormDialog
      narrow
      title={passkey ? 'Rename this passkey' : 'Add a passkey'}
      action={passkey ? 'Save' : 'Continue'}
      values={{ name: passkey?.name ?? nameForPasskey() }}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField name="name" label="Name" maxLength={100} hint="So that you know it from your others." />
    </FormDialog>
  );
}

export function PasskeysSection() {
  const save = useSave();
  const [task, setTask] = useState<Task>();
  const close = () => setTask(undefined);
  const addButton = !passkeyObstacle() && (
    <Button size="small" onClick={() => setTask({ kind: 'name' })}>
      <Plus /> Add passkey
    </Button>
  );

  return (
    <Section title="Passkeys" action={addButton}>
      <div className="grid grid-cols-1 gap-2">
        <LoadedList
          query={useRead('passkeys', accessApi.passkeys.list)}
          empty="A passkey signs you in with your fingerprint, face or PIN, and counts as a second step."
        >
          {(passkey) => (
            <ListRow
              key={passkey.id}
              icon={<Fingerprint className="text-muted mx-2.5" />}
              title={passkey.name}
              detail={lineOf(
                shortAddress(passkey.origin),
                passkey.used_at ? `used ${shortTime(passkey.used_at)}` : `added ${shortTime(passkey.created_at)}`,
              )}
            >
              <Menu
                label={`Actions for ${passkey.name}`}
                items={[
                  { label: 'Rename', icon: Pencil, onSelect: () => setTask({ kind: 'name', passkey }) },
                  { label: 'Remove', icon: Trash2, danger: true, onSelect: () => setTask({ kind: 'remove', passkey }) },
                ]}
              />
            </ListRow>
          )}
        </LoadedList>
        <PasskeyObstacle />
      </div>
      {task?.kind === 'name' && <NameDialog passkey={task.passkey} onClose={close} />}
      {task?.kind === 'remove' && (
        <Confirm
          title={`Remove ${task.passkey.name}?`}
          action="Remove"
          onConfirm={() => save(accessApi.passkeys.remove(task.passkey.id))}
          onClose={close}
        >
          It no longer signs you in, and other devices that signed in with it are signed out.
        </Confirm>
      )}
    </Section>
  );
}

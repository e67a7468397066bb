import { accessApi, type MadeLink } from '@/app/_account/api';
import { useSave } from '@/app/_client/queries';
import { ROLE_CHOICES, shortTime } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { ChoiceField } from '@/app/_ui/form/choice-fields';
import { SelectField, TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { ListField } from '@/app/_ui/form/row-fields';
import { ShownOnce } from '@/app/_ui/shown-once';
import type { LinkOrder } from '@/lib/config/entities/link';

const LIVES = Object.entries({ '1h': 'An hour', '1d': 'A day', '7d': 'A week', '30d': '30 days' }).map(
  ([value, label]) => ({ value, label }),
);

const INVITATION: Partial<LinkOrder> = { note: '', username: '', role: 'user', groups: [], expires_in: '7d' };

function InvitationFields() {
  return (
    <>
      <TextField name="note" label="Who is it for?" hint="Only admins see this." />
      <ChoiceField name="role" label="Role" choices={ROLE_CHOICES} />
      <Disclosure title="Groups and name">
        <ListField name="groups" label="User groups" noun="user group" placeholder="family" />
        <TextField
          name="username"
          label="Username"
          autoCapitalize="none"
          hint="Left empty, they choose one. Apps are told it once you confirm it."
        />
      </Disclosure>
    </>
  );
}

interface LinkDialogProps {
  /** The user who is to choose a new password. Without one, it makes an invitation. */
  resets?: string;
  onMade: (link: MadeLink) => void;
  onClose: () => void;
}

export function LinkDialog({ resets, onMade, onClose }: LinkDialogProps) {
  const save = useSave();
  return (
    <FormDialog
      narrow
      title={resets ? `Let ${resets} choose a new password` : 'Invite someone'}
      action="Make link"
      values={resets ? { resets, expires_in: '1d' } : INVITATION}
      onSubmit={(order) => save(accessApi.links.create(order)).then(onMade)}
      onClose={onClose}
    >
      {!resets && <InvitationFields />}
      <SelectField name="expires_in" label="Good for" options={LIVES} />
    </FormDialog>
  );
}

export function MadeLinkDialog({ link, onClose }: { link: MadeLink; onClose: () => void }) {
  const title = link.kind === 'reset' ? `Reset link for ${link.username}` : 'The invitation';
  return (
    <ShownOnce title={title} label="Link" secret={link.url} onClose={onClose}>
      <img src={link.qr} alt="The link as a QR code" className="rounded-control mx-auto mb-3 size-44" />
      It works once, for whoever has it, until {shortTime(link.expires_at)}.
    </ShownOnce>
  );
}

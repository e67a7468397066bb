import { ChecksField } from '@/app/_ui/form/choice-fields';
import { TextField } from '@/app/_ui/form/fields';
import type { AuthSettings } from '@/lib/config';

const WHOM: Record<AuthSettings['require_second_step'][number], string> = {
  admins: 'Admins',
  outside: 'Anyone who is away from home',
  everyone: 'Everyone',
};

export function SessionFields() {
  return (
    <>
      <ChecksField
        name="auth.require_second_step"
        label="Require a second step from"
        choices={Object.entries(WHOM).map(([value, label]) => ({ value, label }))}
        hint="A passkey, a code, or the provider’s word. Whoever has none is led to set one up."
      />
      <div className="grid grid-cols-1 items-start gap-5 sm:grid-cols-2">
        <TextField
          name="auth.session_max_age"
          label="Session length"
          hint="After the last activity, such as 12h or 30d."
        />
        <TextField
          name="auth.session_max_life"
          label="But at most"
          placeholder="No limit"
          hint="After signing in, whatever the activity."
        />
      </div>
    </>
  );
}

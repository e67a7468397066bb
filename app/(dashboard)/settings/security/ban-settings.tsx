import { useState } from 'react';
import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { shortAddress } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { Disclosure } from '@/app/_ui/disclosure';
import { SwitchField, TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { ListField } from '@/app/_ui/form/row-fields';

/** A button, and the dialog that it opens. */
export function BanSettings() {
  const save = useSave();
  const { bans } = useSettings().auth;
  const [isEditing, setEditing] = useState(false);
  const crowdsec = { url: '', key: '', ...bans.crowdsec };
  return (
    <>
      <Button size="small" onClick={() => setEditing(true)}>
        Ban rules
      </Button>
      {isEditing && (
        <FormDialog
          title="Ban rules"
          action="Save"
          values={{ auth: { bans: { ...bans, crowdsec } } }}
          onSubmit={(values) => save(api.settings.update(values))}
          onClose={() => setEditing(false)}
        >
          <SwitchField
            name="auth.bans.enabled"
            label="Ban addresses"
            hint="Switching this off lifts every ban, and sets CrowdSec aside."
          />
          <div className="grid grid-cols-1 items-start gap-5 sm:grid-cols-3">
            <TextField name="auth.bans.after" label="After failures" inputMode="numeric" />
            <TextField name="auth.bans.within" label="Within" hint="Such as 10m." />
            <TextField name="auth.bans.for" label="Ban for" hint="Such as 1h or 7d." />
          </div>
          <ListField
            name="auth.bans.never"
            label="Never ban"
            noun="address"
            placeholder="198.51.100.7"
            hint="Addresses or ranges. Private addresses and trusted proxies are never banned either."
          />
          <Disclosure title="CrowdSec" summary={shortAddress(crowdsec.url) || 'Not connected'}>
            <TextField
              name="auth.bans.crowdsec.url"
              label="Local API"
              placeholder="http://127.0.0.1:8080"
              hint="Mullion also turns away whoever this engine bans."
            />
            <TextField
              name="auth.bans.crowdsec.key"
              label="Bouncer key"
              type="password"
              autoComplete="off"
              hint="Make one with: cscli bouncers add mullion"
            />
            <TextField name="auth.bans.crowdsec.interval" label="Ask every" />
          </Disclosure>
        </FormDialog>
      )}
    </>
  );
}

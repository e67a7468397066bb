'use client';

import { useMutation } from '@tanstack/react-query';
import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { ACTIONS, type Bindings } from '@/app/_commands/combos';
import { List } from '@/app/_ui/list';
import { Page, Section } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';
import { KeyRow } from './key-row';

const GROUPS = {
  Dashboard: ACTIONS.filter((action) => !/\d/.test(action)),
  'Apps, by their shortcut or their place in the navigation': ACTIONS.filter((action) => /\d/.test(action)),
};

export default function KeysPage() {
  const saved = useSettings().keybindings.bindings;
  const save = useSave();
  const { mutate, isPending, variables } = useMutation({
    mutationFn: (bindings: Bindings) => save(api.settings.update({ keybindings: { bindings } })),
    onError: (error) => toast.error(error.message),
    // One save at a time, so that the last change is the one that stays.
    scope: { id: 'keybindings' },
  });
  const bindings = isPending ? variables : saved;

  return (
    <Page
      title="Keyboard shortcuts"
      description="Saved as you go, for everyone. Inside a proxied app, only keys with Ctrl, Alt or ⌘ work."
    >
      {Object.entries(GROUPS).map(([title, actions]) => (
        <Section key={title} title={title}>
          <List>
            {actions.map((action) => (
              <KeyRow
                key={action}
                action={action}
                bindings={bindings}
                onChange={(keys) => mutate({ ...bindings, [action]: keys })}
              />
            ))}
          </List>
        </Section>
      ))}
    </Page>
  );
}

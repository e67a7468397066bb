import { useIdentity, useSettings } from '@/app/_client/queries';
import { Dialog, DialogBody } from '@/app/_ui/dialog';
import { nameOfCombo } from '@/lib/config/dashboard/key-combos';
import { KEY_ACTIONS, type KeyAction } from '@/lib/config/dashboard/keys';
import { ACTIONS, appOnDigit, keysFor } from './combos';
import { Keys } from './keys';
import { useAppsInOrder } from './use-commands';

export function HelpSheet({ onClose }: { onClose: () => void }) {
  const { bindings } = useSettings().keybindings;
  const apps = useAppsInOrder();
  const isAdmin = useIdentity().role === 'admin';

  function labelOf(action: KeyAction): string | undefined {
    if (!isAdmin && (action === 'settings' || action === 'logs')) return;
    return /^app\d$/.test(action) ? appOnDigit(Number(action.at(-1)), apps)?.name : KEY_ACTIONS[action].label;
  }

  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <DialogBody>
        <dl className="gap-8 sm:columns-2">
          {ACTIONS.filter((action) => labelOf(action) && keysFor(action, bindings).length > 0).map((action) => (
            <div key={action} className="flex min-h-8 break-inside-avoid items-center justify-between gap-3">
              <dt className="truncate">{labelOf(action)}</dt>
              <dd className="flex gap-2">
                {keysFor(action, bindings).map((combo) => (
                  <Keys key={nameOfCombo(combo)} combo={combo} />
                ))}
              </dd>
            </div>
          ))}
        </dl>
        <p className="text-muted text-xs">
          Inside a proxied app only shortcuts with Ctrl, Alt or ⌘ work. Other apps keep all their keys.
        </p>
      </DialogBody>
    </Dialog>
  );
}

import { Plus, RotateCcw, X } from 'lucide-react';
import { useState, type KeyboardEvent } from 'react';
import { actionsOn, isSameCombo, keysFor, type Bindings } from '@/app/_commands/combos';
import { Keys } from '@/app/_commands/keys';
import { Button } from '@/app/_ui/button';
import { IconButton } from '@/app/_ui/icon-button';
import { comboOf, nameOfCombo } from '@/lib/config/dashboard/key-combos';
import { KEY_ACTIONS, type KeyAction } from '@/lib/config/dashboard/keys';
import type { KeyCombo } from '@/lib/config/settings/keybindings';

const NO_KEY_ALONE = /^(Control|Alt|AltGraph|Shift|Meta|CapsLock|Dead|Process|Unidentified|Tab)$/;

function Recorder({ label, onRecord }: { label: string; onRecord: (combo: KeyCombo) => void }) {
  const [isRecording, setRecording] = useState(false);

  function record(event: KeyboardEvent) {
    if (!isRecording || NO_KEY_ALONE.test(event.key)) return;
    event.preventDefault();
    setRecording(false);
    if (event.key !== 'Escape') onRecord(comboOf(event.nativeEvent));
  }

  return (
    <Button
      variant={isRecording ? 'primary' : 'ghost'}
      size={isRecording ? 'small' : 'icon'}
      aria-label={isRecording ? undefined : `Add a key for ${label}`}
      data-takes-keys={isRecording || undefined}
      onClick={({ currentTarget }) => {
        // Safari does not focus a button that is clicked.
        currentTarget.focus();
        setRecording(true);
      }}
      onBlur={() => setRecording(false)}
      onKeyDown={record}
    >
      {isRecording ? 'Press the keys, or Esc' : <Plus />}
    </Button>
  );
}

interface KeyRowProps {
  action: KeyAction;
  bindings: Bindings;
  /** `undefined` brings back the usual keys. */
  onChange: (keys: KeyCombo[] | undefined) => void;
}

export function KeyRow({ action, bindings, onChange }: KeyRowProps) {
  const { label } = KEY_ACTIONS[action];
  const keys = keysFor(action, bindings);
  const without = (combo: KeyCombo) => keys.filter((other) => !isSameCombo(other, combo));
  const clashes = keys.flatMap((combo) =>
    actionsOn(combo, bindings)
      .filter((other) => other !== action)
      .map((other) => `${nameOfCombo(combo)} is also the key for “${KEY_ACTIONS[other].label}”.`),
  );

  return (
    <li className="flex min-h-12 flex-wrap items-center justify-end gap-1.5 py-1.5 pr-2 pl-4">
      <div className="flex-1 basis-32">
        <p>{label}</p>
        <p role="status" className="text-warning text-xs">
          {clashes.join(' ')}
        </p>
      </div>
      {bindings[action] && <IconButton icon={RotateCcw} label={`Reset ${label}`} onClick={() => onChange(undefined)} />}
      {keys.map((combo) => (
        <Button
          key={nameOfCombo(combo)}
          variant="ghost"
          size="small"
          aria-label={`Remove ${nameOfCombo(combo)} from ${label}`}
          onClick={() => onChange(without(combo))}
        >
          <Keys combo={combo} /> <X className="size-3" />
        </Button>
      ))}
      <Recorder label={label} onRecord={(combo) => onChange([...without(combo), combo])} />
    </li>
  );
}

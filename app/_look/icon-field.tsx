import { LayoutGrid } from 'lucide-react';
import { useState } from 'react';
import { useWatch } from 'react-hook-form';
import { AppIcon } from '@/app/_ui/app-icon';
import { Button } from '@/app/_ui/button';
import { FieldGroup } from '@/app/_ui/field';
import { useField } from '@/app/_ui/form/fields';
import type { IconOwner } from '@/app/_ui/icon-source';
import type { Icon } from '@/lib/config';
import { iconName } from '@/lib/config/dashboard/icon-files';
import { IconPicker, SOURCES } from './icon-picker';

/** The `icon` of the app or group in the form around it, or that of the navigation's Overview entry. */
export function IconField({ of }: { of: 'app' | 'group' | 'overview' }) {
  const [name, label] = of === 'overview' ? ['navigation.home_icon', 'Icon of the Overview entry'] : ['icon', 'Icon'];
  const { value: icon, setValue, error } = useField<Icon | null>(name);
  const owner = { name: 'Home', ...(useWatch() as Partial<IconOwner>), icon };
  const [isOpen, setOpen] = useState(false);
  // The server fetches only from addresses that are saved, so those have no preview.
  const isFetched = icon?.type === 'favicon' || icon?.type === 'url';
  const isUsual = of === 'overview' && !icon;

  return (
    <FieldGroup name={name} label={label} error={error}>
      <div className="flex items-center gap-3">
        {isUsual ? (
          <LayoutGrid className="m-2.5 size-6" />
        ) : (
          <AppIcon of={isFetched ? { ...owner, icon: null } : owner} size="large" />
        )}
        <p className="min-w-0 flex-1 *:block *:truncate">
          <span>{isUsual ? 'The usual one' : SOURCES[icon?.type ?? 'initials']}</span>
          <span className="text-muted text-xs">{icon && (iconName(icon) ?? icon.url)}</span>
        </p>
        {of === 'overview' && icon && <Button onClick={() => setValue(null)}>Reset</Button>}
        <Button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Done' : 'Change icon'}
        </Button>
      </div>
      {isOpen && (
        <div className="rounded-control mt-1.5 border p-3">
          <IconPicker owner={owner} isApp={of === 'app'} onChange={setValue} />
        </div>
      )}
    </FieldGroup>
  );
}

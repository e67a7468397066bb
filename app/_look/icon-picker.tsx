import { useState } from 'react';
import { Field } from '@/app/_ui/field';
import type { IconOwner } from '@/app/_ui/icon-source';
import { Input, Select } from '@/app/_ui/input';
import { colorOf } from '@/app/_ui/monogram';
import type { Icon } from '@/lib/config';
import { iconName } from '@/lib/config/dashboard/icon-files';
import { IconSearch } from './icon-search';
import { IconStyle } from './icon-style';
import { IconUpload } from './icon-upload';

type Source = Icon['type'] | 'initials';

export const SOURCES: Record<Source, string> = {
  dashboard: 'Dashboard Icons',
  simple: 'Simple Icons',
  lucide: 'Lucide',
  material: 'Material Design Icons',
  favicon: 'The app’s favicon',
  url: 'An address',
  custom: 'An upload',
  initials: 'Initials',
};

interface IconPickerProps {
  owner: IconOwner;
  isApp: boolean;
  onChange: (icon: Icon | null) => void;
}

export function IconPicker({ owner: { name, color, icon = null }, isApp, onChange }: IconPickerProps) {
  const [source, setSource] = useState<Source>(icon?.type ?? (isApp ? 'dashboard' : 'lucide'));
  const [query, setQuery] = useState(source === 'custom' ? '' : ((icon && iconName(icon)) ?? name.slice(0, 100)));
  const choose = (chosen: Icon) => onChange({ color: icon?.color, background: icon?.background, ...chosen });

  function changeSource(next: Source) {
    setSource(next);
    if (next === 'initials') onChange(null);
    if (next === 'favicon') choose({ type: next });
    if (next === 'custom') setQuery('');
  }

  return (
    <div className="grid grid-cols-1 gap-3">
      <Select aria-label="Icon source" value={source} onChange={({ target }) => changeSource(target.value as Source)}>
        {Object.entries(SOURCES)
          .filter(([value]) => isApp || value !== 'favicon')
          .map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
      </Select>
      {source === 'favicon' && <p className="text-muted text-xs">Mullion fetches it from the app once you save.</p>}
      {source === 'url' && (
        <Field label="Image URL" hint="Mullion fetches it once you save, and keeps a copy.">
          {(control) => (
            <Input
              inputMode="url"
              value={icon?.url ?? ''}
              onChange={({ target }) => (target.value ? choose({ type: 'url', url: target.value }) : onChange(null))}
              {...control}
            />
          )}
        </Field>
      )}
      {source === 'custom' && <IconUpload onUploaded={choose} />}
      {source !== 'initials' && source !== 'favicon' && source !== 'url' && (
        <IconSearch
          key={source}
          set={source}
          chosen={icon}
          color={color || colorOf(name)}
          query={query}
          onQuery={setQuery}
          onChoose={choose}
        />
      )}
      {icon && <IconStyle icon={icon} onChange={onChange} />}
    </div>
  );
}

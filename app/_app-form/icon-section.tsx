import { IconField } from '@/app/_look/icon-field';
import { Disclosure } from '@/app/_ui/disclosure';
import { SwitchField } from '@/app/_ui/form/fields';
import { iconName } from '@/lib/config/dashboard/icon-files';
import { useAppValue } from './use-app-value';

export function IconSection() {
  const icon = useAppValue('icon');
  return (
    <Disclosure title="Icon" summary={icon ? (iconName(icon) ?? icon.url ?? 'Its favicon') : 'Initials'}>
      <IconField of="app" />
      <SwitchField name="force_icon_background" label="Always on a tile" hint="Puts a tint behind a picture too." />
    </Disclosure>
  );
}

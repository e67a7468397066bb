import { Disclosure } from '@/app/_ui/disclosure';
import { ColorField } from '@/app/_ui/form/color-field';
import { SwitchField, TextField } from '@/app/_ui/form/fields';
import { useAppValue } from './use-app-value';

export function DisplaySection() {
  const enabled = useAppValue('enabled');
  return (
    <Disclosure title="Display" summary={enabled ? 'Description, colour and slug' : 'Disabled'}>
      <TextField
        name="description"
        label="Description"
        placeholder="Series"
        hint="Shown under its name on the overview."
      />
      <ColorField name="color" label="Colour" />
      <TextField
        name="slug"
        label="Slug"
        placeholder="Made from the name"
        autoCapitalize="none"
        hint="The app’s name in links, as in /#sonarr and /proxy/sonarr/. Renaming the app keeps it."
      />
      <SwitchField
        name="enabled"
        label="Enabled"
        hint="A disabled app keeps its settings, but is not shown or served."
      />
    </Disclosure>
  );
}

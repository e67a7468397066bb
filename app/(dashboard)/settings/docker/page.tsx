'use client';

import { useSettings } from '@/app/_client/queries';
import { SelectField, SwitchField, TextField } from '@/app/_ui/form/fields';
import { Page, Section } from '@/app/_ui/page-parts';
import { SettingsForm } from '../settings-form';
import { Containers } from './containers';
import { EndpointFields, FurtherEndpoints } from './endpoint-fields';
import { dockerValues } from './values';

const MODES = [
  { value: 'add', label: 'Leave the app as it is' },
  { value: 'update', label: 'Update the app' },
  { value: 'sync', label: 'Update it, and remove it with its container' },
];

export default function DockerPage() {
  const { docker } = useSettings().discovery;
  return (
    <Page title="Docker" description="Turn containers into apps, and keep their addresses right.">
      <SettingsForm values={{ discovery: { docker: dockerValues(docker) } }}>
        <SwitchField name="discovery.docker.enabled" label="Discover containers" />
        <EndpointFields at="discovery.docker" />
        <FurtherEndpoints />
        <TextField
          name="discovery.docker.refresh_interval"
          label="Look again every"
          hint="Changes also arrive at once, where Docker sends events."
        />
        <SwitchField name="discovery.docker.auto_import" label="Import labelled containers" />
        <SelectField
          name="discovery.docker.auto_import_mode"
          label="When labels change"
          hint="While labelled containers are imported. What you edit by hand stays."
          options={MODES}
        />
        <SwitchField name="discovery.docker.require_explicit_enable" label="Import only with mullion.enabled=true" />
        <SwitchField name="discovery.docker.lifecycle_enabled" label="Let admins start and stop containers" />
      </SettingsForm>
      {docker.enabled && (
        <Section title="Containers">
          <Containers />
        </Section>
      )}
    </Page>
  );
}

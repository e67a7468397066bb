import { Plus, X } from 'lucide-react';
import { useFieldArray } from 'react-hook-form';
import { Button } from '@/app/_ui/button';
import { Disclosure } from '@/app/_ui/disclosure';
import { SelectField, SwitchField, TextField, useField } from '@/app/_ui/form/fields';
import { IconButton } from '@/app/_ui/icon-button';
import { endpointValues } from './values';

const STRATEGIES = [
  { value: 'container_ip', label: 'The container’s IP address' },
  { value: 'container_dns', label: 'The container’s name, on a shared network' },
  { value: 'host_port', label: 'Its published port on the Docker host' },
  { value: 'host_docker_internal', label: 'Its published port on host.docker.internal' },
];
const UNSET = { value: '', label: 'Its published port, or as above for a socket' };

/** `at` is the endpoint's place in the settings. */
export function EndpointFields({ at, isFurther }: { at: string; isFurther?: boolean }) {
  const hasTls = useField<boolean>(`${at}.tls.enabled`).value;
  const options = isFurther ? [UNSET, ...STRATEGIES] : STRATEGIES;
  return (
    <>
      <TextField name={`${at}.endpoint`} label="Endpoint" hint="A unix:// socket or a tcp:// address." />
      <SelectField name={`${at}.network_strategy`} label="Reach containers by" options={options} />
      <Disclosure title="Network and TLS" summary={hasTls ? 'TLS' : undefined}>
        <TextField name={`${at}.network_filter`} label="Only this network" />
        <TextField
          name={`${at}.host_ip`}
          label="Docker host’s address"
          hint="For published ports and host networking. Left empty, it is worked out."
        />
        <SwitchField name={`${at}.tls.enabled`} label="Connect with TLS" />
        {hasTls && (
          <>
            <TextField name={`${at}.tls.ca_cert`} label="CA file" hint="Left empty, the public CAs are trusted." />
            <TextField name={`${at}.tls.client_cert`} label="Client certificate file" />
            <TextField name={`${at}.tls.client_key`} label="Client key file" />
          </>
        )}
      </Disclosure>
    </>
  );
}

export function FurtherEndpoints() {
  const name = 'discovery.docker.endpoints';
  const { fields, append, remove } = useFieldArray({ name });
  return (
    <Disclosure title="Further endpoints" summary={fields.length > 0 ? String(fields.length) : 'None'}>
      {fields.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`further endpoint ${index + 1}`}
          className="grid grid-cols-[1fr_auto] items-start gap-1.5 border-b pb-4"
        >
          <div className="grid min-w-0 grid-cols-1 gap-4">
            <TextField name={`${name}.${index}.name`} label="Name" placeholder="nas" />
            <EndpointFields at={`${name}.${index}`} isFurther />
          </div>
          <IconButton icon={X} label={`Remove further endpoint ${index + 1}`} onClick={() => remove(index)} />
        </div>
      ))}
      <Button size="small" className="w-fit" onClick={() => append(endpointValues(), { shouldFocus: false })}>
        <Plus /> Add endpoint
      </Button>
    </Disclosure>
  );
}

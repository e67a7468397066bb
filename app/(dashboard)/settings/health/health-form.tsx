import { useMutation } from '@tanstack/react-query';
import { Send } from 'lucide-react';
import { useWatch } from 'react-hook-form';
import { useSettings } from '@/app/_client/queries';
import { healthApi } from '@/app/_health/api';
import { Button } from '@/app/_ui/button';
import { SelectField, SwitchField, TextField } from '@/app/_ui/form/fields';
import { toast } from '@/app/_ui/toast';
import type { WebhookFormat } from '@/lib/config/settings/health';
import { SettingsForm } from '../settings-form';

const SERVICES: Record<WebhookFormat, { label: string; example: string }> = {
  ntfy: { label: 'ntfy', example: 'https://ntfy.example.com/topic' },
  gotify: { label: 'Gotify', example: 'https://gotify.example.com/message?token=…' },
  discord: { label: 'Discord', example: 'The address of a channel’s webhook' },
  slack: { label: 'Slack', example: 'The address of an incoming webhook' },
  json: { label: 'Plain JSON', example: 'Any address that takes a POST' },
};
const FORMATS = Object.entries(SERVICES).map(([value, { label }]) => ({ value, label }));

function TestButton({ format }: { format: WebhookFormat }) {
  const address = useWatch({ name: 'health.webhook_url' }) as string;
  const test = useMutation({
    mutationFn: () => healthApi.testWebhook(address, format),
    onSuccess: () => toast.success('The test was sent'),
    onError: ({ message }) => toast.error(message),
  });
  return (
    <Button
      size="small"
      className="w-fit"
      disabled={!address.trim()}
      busy={test.isPending}
      onClick={() => test.mutate()}
    >
      {!test.isPending && <Send />} Send a test
    </Button>
  );
}

function WebhookFields() {
  const format = useWatch({ name: 'health.webhook_format' }) as WebhookFormat;
  return (
    <>
      <SelectField name="health.webhook_format" label="Send alerts as" options={FORMATS} />
      <div className="grid grid-cols-1 gap-2.5">
        <TextField
          name="health.webhook_url"
          label="Webhook"
          placeholder={SERVICES[format].example}
          autoComplete="off"
          autoCapitalize="none"
          hint="It is told when an app or a site goes down or a certificate will not renew, and when that is over."
        />
        <TestButton format={format} />
      </div>
    </>
  );
}

export function HealthForm() {
  const { health } = useSettings();
  const values = { health: { ...health, webhook_url: health.webhook_url ?? '' } };

  return (
    <SettingsForm values={values}>
      <SwitchField
        name="health.enabled"
        label="Check apps"
        hint="Sites are checked too. Each app also has a switch of its own."
      />
      <div className="grid grid-cols-1 items-start gap-5 sm:grid-cols-2">
        <TextField name="health.interval" label="Interval" hint="Between checks, such as 30s or 5m." />
        <TextField name="health.timeout" label="Timeout" hint="An app that takes longer is down." />
      </div>
      <WebhookFields />
    </SettingsForm>
  );
}

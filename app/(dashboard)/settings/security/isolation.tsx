import { useMutation } from '@tanstack/react-query';
import { ShieldAlert, ShieldCheck } from 'lucide-react';
import { useState } from 'react';
import { api } from '@/app/_client/api';
import { useApps, useIsolatedApps, useSave, useSettings } from '@/app/_client/queries';
import { findObstacle } from '@/app/_isolation/use-trial';
import { Button } from '@/app/_ui/button';
import { TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { Notice } from '@/app/_ui/notice';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import type { App } from '@/lib/config';
import { hasOwnOrigin } from '@/lib/config/dashboard/launch';

const MOST_NAMED = 20;

function verdictOn(proxied: App[], shared: App[], isOn: boolean): string {
  if (shared.length === 0)
    return isOn || proxied.length > 0 ? 'Every proxied app is isolated.' : 'Apps are not isolated.';
  const more = shared.length > MOST_NAMED ? ` and ${shared.length - MOST_NAMED} more` : '';
  const names = shared
    .slice(0, MOST_NAMED)
    .map(({ name }) => name)
    .join(', ');
  return `Not isolated, and so able to act as you: ${names}${more}.`;
}

function Problems() {
  const save = useSave();
  const apps = useApps();
  const move = useMutation({ mutationFn: (slug: string) => save(api.isolation.givePort(slug)) });
  const troubled = useIsolatedApps().filter(({ problem }) => problem);
  return (
    <>
      {troubled.slice(0, MOST_NAMED).map(({ slug, problem, cure, blocked_port }) => {
        const name = apps.find((app) => app.slug === slug)?.name ?? slug;
        return (
          <ActionRow
            key={slug}
            text={
              <span className="text-danger">
                {name}: {problem} {!blocked_port && cure}
              </span>
            }
          >
            {blocked_port && (
              <Button size="small" aria-label={`Give ${name} another port`} onClick={() => move.mutate(slug)}>
                Give it another port
              </Button>
            )}
          </ActionRow>
        );
      })}
      {move.error && <Notice tone="danger">{move.error.message}</Notice>}
    </>
  );
}

function Ports() {
  const save = useSave();
  const { apps_ports } = useSettings().server;
  const [isEditing, setEditing] = useState(false);
  return (
    <>
      <Button size="small" onClick={() => setEditing(true)}>
        Ports {apps_ports}
      </Button>
      {isEditing && (
        <FormDialog
          narrow
          title="Ports for isolated apps"
          action="Save"
          values={{ server: { apps_ports } }}
          onSubmit={(values) => save(api.settings.update(values))}
          onClose={() => setEditing(false)}
        >
          <TextField
            name="server.apps_ports"
            label="Range"
            hint="Each app keeps one. An app whose port falls outside moves to another, with empty browser storage."
          />
        </FormDialog>
      )}
    </>
  );
}

export function Isolation() {
  const save = useSave();
  const { server } = useSettings();
  const isOn = server.isolate_apps;
  const proxied = useApps().filter(({ enabled, proxy }) => enabled && proxy);
  const shared = proxied.filter((app) => !hasOwnOrigin(app, server));
  const isSafe = shared.length === 0 && (isOn || proxied.length > 0);

  /** Gives what kept it from switching. Another browser may well get through, so the admin can insist. */
  async function toggle(insists: boolean): Promise<string | undefined> {
    const obstacle = isOn || insists ? undefined : await findObstacle();
    if (!obstacle) await save(api.settings.update({ server: { isolate_apps: !isOn } }));
    return obstacle;
  }
  const { mutate, isPending, data: obstacle, error } = useMutation({ mutationFn: toggle });

  return (
    <Section title="Isolation" action={<Ports />}>
      <Card>
        <div className="flex flex-wrap items-center gap-x-4 gap-y-3">
          <div className="flex flex-1 basis-64 gap-3">
            {isSafe ? <ShieldCheck className="text-success mt-0.5" /> : <ShieldAlert className="text-warning mt-0.5" />}
            <div className="min-w-0">
              <p className="font-medium wrap-anywhere">{verdictOn(proxied, shared, isOn)}</p>
              <p className="text-muted text-xs">
                An isolated app has an address of its own. After a switch, apps ask to sign in again and start with
                empty browser storage.
              </p>
            </div>
          </div>
          <Button variant={isOn ? undefined : 'primary'} busy={isPending} onClick={() => mutate(Boolean(obstacle))}>
            {isOn ? 'Stop isolating' : obstacle ? 'Isolate anyway' : 'Isolate apps'}
          </Button>
        </div>
        {obstacle && <Notice tone="warning">{obstacle}</Notice>}
        {error && <Notice tone="danger">{error.message}</Notice>}
        <Problems />
      </Card>
    </Section>
  );
}

import { useMutation, useQuery } from '@tanstack/react-query';
import { useSave, useSettings } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { lineOf } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { Notice } from '@/app/_ui/notice';
import { Card } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';
import type { DockerStatus } from '@/lib/discovery';

interface RowProps {
  container: DockerStatus['containers'][number];
  /** Tells it from a namesake on another endpoint. */
  title: string;
  onDone: () => unknown;
}

function ContainerRow({ container, title, onDone }: RowProps) {
  const { name, endpoint, state, app, problem, suggestion, unread_labels } = container;
  const { lifecycle_enabled } = useSettings().discovery.docker;
  const save = useSave();
  const act = useMutation({
    mutationFn: (action: string) =>
      save(request('POST', `docker/${encodeURIComponent(name)}/${action}?endpoint=${endpoint}`)),
    onSuccess: onDone,
    onError: ({ message }) => toast.error(message),
  });
  const controls = state === 'running' ? ['Restart', 'Stop'] : ['Start'];
  const actions = [...(suggestion ? ['Import'] : []), ...(lifecycle_enabled ? controls : [])];
  return (
    <div className="flex flex-wrap items-center gap-2">
      <div className="min-w-48 flex-1 break-words">
        <p className="font-medium">{name}</p>
        <p className="text-muted">
          {lineOf(
            state,
            app && `Imported as ${app}`,
            suggestion?.name,
            suggestion?.url,
            suggestion?.domain && `Adds the site ${suggestion.domain}`,
            problem,
          )}
        </p>
        {unread_labels.length > 0 && (
          <p className="text-muted text-xs">Labels not understood: {unread_labels.join(', ')}</p>
        )}
      </div>
      {actions.map((action) => (
        <Button
          key={action}
          size="small"
          aria-label={`${action} ${title}`}
          disabled={act.isPending}
          onClick={() => act.mutate(action.toLowerCase())}
        >
          {action}
        </Button>
      ))}
    </div>
  );
}

export function Containers() {
  const { docker } = useSettings().discovery;
  const { data, error, refetch } = useQuery({
    queryKey: ['docker', docker],
    queryFn: () => request<DockerStatus>('GET', 'docker'),
    refetchInterval: 5000,
  });
  if (error) return <Notice tone="warning">Not connected: {error.message}</Notice>;
  if (!data) return <Notice>Connecting…</Notice>;
  const hasSeveral = data.endpoints.length > 1;
  return (
    <div className="grid grid-cols-1 gap-3">
      {data.missing.length > 0 && <Notice tone="warning">Container missing: {data.missing.join(', ')}</Notice>}
      {data.endpoints.map(({ name, endpoint, error: cause }, index) => {
        const place = hasSeveral ? `${name} (${endpoint})` : endpoint;
        if (cause)
          return (
            <Notice key={name} tone="warning">
              Not connected{hasSeveral && ` to ${place}`}: {cause}
            </Notice>
          );
        const containers = data.containers.filter((each) => each.endpoint === name);
        const { network_filter } = docker.endpoints?.[index - 1] ?? docker;
        return (
          <Card key={name}>
            <p className="text-muted break-words">Connected to {place}</p>
            {containers.length === 0 && <p>Docker lists no containers{network_filter && ' on that network'}.</p>}
            {containers.map((each) => (
              <ContainerRow
                key={each.id}
                container={each}
                title={hasSeveral ? `${each.name} on ${name}` : each.name}
                onDone={() => refetch()}
              />
            ))}
          </Card>
        );
      })}
    </div>
  );
}

import { useQuery, useQueryClient } from '@tanstack/react-query';
import { Container, Play, RotateCw, Square } from 'lucide-react';
import { useSettings } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { Badge } from '@/app/_ui/badge';
import type { MenuItem } from '@/app/_ui/menu';
import type { App } from '@/lib/config';
import type { DockerStatus } from '@/lib/discovery';

const QUERY = { queryKey: ['containers'], queryFn: () => request<DockerStatus>('GET', 'docker') };

const CONTROLS = {
  start: { label: 'Start container', icon: Play },
  restart: { label: 'Restart container', icon: RotateCw },
  stop: { label: 'Stop container', icon: Square },
};

/** Reads the containers for all tiles. Discovery is on only in an admin's view of the settings. */
export function useLiveContainers(apps: App[]): void {
  const enabled = useSettings().discovery.docker.enabled && apps.some((app) => app.docker_key);
  useQuery({ ...QUERY, enabled, refetchInterval: 15_000, refetchOnMount: 'always', notifyOnChangeProps: [] });
}

export function useContainer({ slug }: App): { state?: string; controls?: MenuItem[] } {
  const { enabled, lifecycle_enabled } = useSettings().discovery.docker;
  const client = useQueryClient();
  const { data: container } = useQuery({
    ...QUERY,
    enabled: false,
    select: ({ containers }) => containers.find((each) => each.slug === slug),
  });
  if (!enabled || !container) return {};
  const { name, state, endpoint } = container;

  async function act(action: keyof typeof CONTROLS): Promise<void> {
    const { toast } = await import('@/app/_launch/app-toasts');
    const done = request('POST', `docker/${encodeURIComponent(name)}/${action}?endpoint=${endpoint}`);
    toast.promise(
      done.then(() => client.invalidateQueries(QUERY)),
      { loading: `Asking Docker to ${action} ${name}…`, error: ({ message }: Error) => message },
    );
  }

  const actions = state === 'running' ? (['restart', 'stop'] as const) : (['start'] as const);
  const controls = actions.map((action) => ({ ...CONTROLS[action], onSelect: () => void act(action) }));
  return { state, controls: lifecycle_enabled ? controls : undefined };
}

export function ContainerMark({ state }: { state: string }) {
  if (state !== 'running') return <Badge tone="warning">{state === 'exited' ? 'stopped' : state}</Badge>;
  return (
    <span role="img" aria-label="Container running" data-tooltip="Container running" className="text-muted px-1">
      <Container />
    </span>
  );
}

import * as z from 'zod';
import type { Labels } from '../catalogue/labels/labels';

const address = z.string().nullish();
const network = z.object({ IPAddress: address, GlobalIPv6Address: address, Gateway: address });
const port = z.object({ IP: address, PrivatePort: z.number(), PublicPort: z.number().optional(), Type: z.string() });

/** An entry of `GET /containers/json`. */
export const containerSchema = z
  .object({
    Id: z.string().regex(/^\w+$/),
    Names: z.array(z.string()),
    Image: z.string(),
    State: z.string(),
    Labels: z.record(z.string(), z.string()).nullish(),
    Ports: z.array(port).nullish(),
    HostConfig: z.object({ NetworkMode: z.string().nullish() }).nullish(),
    NetworkSettings: z.object({ Networks: z.record(z.string(), network).nullish() }).nullish(),
  })
  .transform(({ Id, Names, Image, State, Labels, Ports, HostConfig, NetworkSettings }) => {
    // A linked container is also listed as /other/alias.
    const name = Names.find((each) => each.lastIndexOf('/') === 0)?.slice(1) ?? Id;
    const lasting = Labels?.['mullion.discovery.id'] ?? Labels?.['muximux.discovery.id'];
    return {
      id: Id,
      key: lasting ? `label:${lasting}` : `name:${name}`,
      name,
      service: Labels?.['com.docker.compose.service'],
      image: Image,
      state: State,
      labels: Labels ?? {},
      ports: (Ports ?? []).filter(({ Type }) => Type === 'tcp').sort((a, b) => a.PrivatePort - b.PrivatePort),
      networks: NetworkSettings?.Networks ?? {},
      networkMode: HostConfig?.NetworkMode ?? '',
    };
  });

export type Container = z.output<typeof containerSchema> & {
  /** `VIRTUAL_HOST` and its kin. Absent where the daemon did not tell. */
  variables?: Labels;
  /** It was asked for them and failed, so the next scan asks again. */
  isHalfRead?: boolean;
};

/** Every `docker_key` that means it. Files from Muximux name a Compose or Swarm service. */
export function keysOf({ key, name, id, service, labels }: Container): string[] {
  const swarm = labels['com.docker.swarm.service.name'];
  const services = [service && `compose:${labels['com.docker.compose.project']}:${service}`, swarm && `swarm:${swarm}`];
  return [key, `name:${name}`, `id:${id}`, ...services.flatMap((each) => each || [])];
}

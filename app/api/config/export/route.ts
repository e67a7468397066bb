import { toYaml } from '@/lib/config/file/write';
import { adminRoute } from '../../route-wrappers';

const headers = {
  'content-type': 'application/yaml; charset=utf-8',
  'content-disposition': 'attachment; filename="mullion.yaml"',
};

export const GET = adminRoute(
  { id: 'exportConfig', tag: 'Settings', summary: 'Export a config file, without secrets', answer: 'application/yaml' },
  ({ store }) => {
    const { settings, groups, apps, sites, users } = store.snapshot;
    // An OIDC account is made by signing in, and would come back from a file as another kind.
    const auth = { ...settings.auth, users: [...users.values()].filter(({ oidc }) => !oidc) };
    const server = { ...settings.server, gateway_sites: [...sites] };
    return new Response(toYaml({ ...settings, server, auth, groups: [...groups], apps: [...apps] }), { headers });
  },
);

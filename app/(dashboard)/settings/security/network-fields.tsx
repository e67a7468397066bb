import { countOf, lineOf } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { ListField } from '@/app/_ui/form/row-fields';
import { SessionFields } from './session-fields';
import { useAuthValues } from './values';

export function TrustedProxiesField() {
  return (
    <ListField
      name="auth.trusted_proxies"
      label="Trusted proxies"
      noun="proxy address"
      placeholder="172.18.0.2"
      hint="Reverse proxies in front of Mullion. Only these are believed about who a visitor is and where they come from."
    />
  );
}

export function NetworkFields() {
  const { method, trusted_proxies, trusted_networks } = useAuthValues();
  const summary = lineOf(
    trusted_proxies.length > 0 && countOf(trusted_proxies.length, 'proxy range'),
    trusted_networks.length > 0 && countOf(trusted_networks.length, 'guest network'),
  );
  return (
    <>
      {(method === 'builtin' || method === 'oidc') && <SessionFields />}
      <Disclosure title="Network" summary={summary || 'Trusted proxies and guests'}>
        {method !== 'forward_auth' && <TrustedProxiesField />}
        {method !== 'none' && (
          <ListField
            name="auth.trusted_networks"
            label="Trusted networks"
            noun="network"
            placeholder="192.168.1.0/24"
            hint="Visitors from these come in as a guest with the role User, without signing in."
          />
        )}
        {method !== 'none' && trusted_networks.length > 0 && (
          <ListField
            name="auth.guest_hosts"
            label="Other names for guests"
            noun="guest name"
            placeholder="home.example.com"
            hint="Guests come in by IP address, by names such as nas.lan, and by those in the gateway’s settings. Add any other here."
          />
        )}
        {method !== 'none' && (
          <ListField
            name="auth.verify_hosts"
            label="Names behind other proxies"
            noun="host name"
            placeholder="*.example.com"
            hint="Names that nginx, Caddy or Traefik guard with Mullion’s sign-in."
          />
        )}
      </Disclosure>
    </>
  );
}

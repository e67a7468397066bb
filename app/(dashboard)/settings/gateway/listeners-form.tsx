import { useSettings } from '@/app/_client/queries';
import { countOf, lineOf } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { TextField } from '@/app/_ui/form/fields';
import { ListField } from '@/app/_ui/form/row-fields';
import { SettingsForm } from '../settings-form';

export function ListenersForm() {
  const {
    tls,
    public_url = '',
    apps_domain = '',
    gateway_listen = '',
    gateway_http_listen = '',
    outside_listen = '',
    proxy_protocol_from,
    allowed_ips,
    max_connections_per_address,
  } = useSettings().server;
  // A save replaces `tls` whole, so the form carries the keys that it does not show.
  const values = {
    server: {
      tls: { ...tls, domain: tls.domain ?? '' },
      public_url,
      apps_domain,
      gateway_listen,
      gateway_http_listen,
      outside_listen,
      proxy_protocol_from,
      allowed_ips,
      max_connections_per_address,
    },
  };

  const summary = lineOf(
    outside_listen && `Outside on ${outside_listen}`,
    proxy_protocol_from.length > 0 && countOf(proxy_protocol_from.length, 'relay'),
    allowed_ips.length > 0 && `Dashboard open to ${countOf(allowed_ips.length, 'network')}`,
  );

  return (
    <SettingsForm values={values}>
      <TextField
        name="server.tls.domain"
        label="The dashboard’s domain"
        placeholder="home.example.com"
        hint="The dashboard is served here over HTTPS, and sites send people here to sign in. A change applies at once, unchecked."
      />
      <TextField
        name="server.public_url"
        label="Public address"
        placeholder="https://home.example.com"
        hint="Where other names send people to sign in, when another proxy serves the dashboard."
      />
      <TextField
        name="server.apps_domain"
        label="Domain for apps"
        placeholder="apps.example.com"
        hint="An app with a host name of its own is served at its slug under this domain."
      />
      <TextField
        name="server.gateway_listen"
        label="Listen for HTTPS on"
        placeholder=":443"
        hint="A port or host:port. Left empty, :443 opens once something needs it."
      />
      <TextField
        name="server.gateway_http_listen"
        label="Listen for HTTP on"
        placeholder={gateway_listen ? 'None' : ':80'}
        hint="For redirects, certificate challenges and sites without TLS. With both left empty, it is :80."
      />
      <Disclosure title="Inside and outside" summary={summary || 'Tunnels, the PROXY protocol and addresses'}>
        <TextField
          name="server.outside_listen"
          label="Listen for visitors from outside on"
          placeholder="127.0.0.1:8443"
          hint="HTTPS on which nobody counts as at home. Lead an SSH tunnel or a tunnel daemon here."
        />
        <ListField
          name="server.proxy_protocol_from"
          label="Expect the PROXY protocol from"
          noun="relay"
          placeholder="10.0.0.5"
          hint="These must begin every connection with a header that names the visitor."
        />
        <ListField
          name="server.allowed_ips"
          label="Open the dashboard only to"
          noun="dashboard network"
          placeholder="192.168.1.0/24"
          hint="Nobody else reaches the dashboard, its apps or its sign-in page. Sites have lists of their own."
        />
        <TextField name="server.max_connections_per_address" label="Connections for each address" inputMode="numeric" />
      </Disclosure>
    </SettingsForm>
  );
}

import { useSettings } from '@/app/_client/queries';
import { TextField } from '@/app/_ui/form/fields';
import { SettingsForm } from '../settings-form';

export function ListenersForm() {
  const {
    tls,
    public_url = '',
    apps_domain = '',
    gateway_listen = '',
    gateway_http_listen = '',
  } = useSettings().server;
  // A save replaces `tls` whole, so the form carries the keys that it does not show.
  const values = {
    server: { tls: { ...tls, domain: tls.domain ?? '' }, public_url, apps_domain, gateway_listen, gateway_http_listen },
  };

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
    </SettingsForm>
  );
}

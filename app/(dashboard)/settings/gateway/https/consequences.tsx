import { useSettings } from '@/app/_client/queries';
import { countOf } from '@/app/_client/text';
import { ownUrl } from '@/app/_client/urls';
import { CopyBox } from '@/app/_ui/copy-box';
import { Notice } from '@/app/_ui/notice';
import type { HttpsTrial } from '@/lib/config/api/https';
import { useSites } from '../queries';

/** What the save changes for people who use the old address. */
export function Consequences({ trial: { origin, way } }: { trial: HttpsTrial }) {
  const { auth, server } = useSettings();
  const followers = useSites().data?.filter(({ enabled, tls }) => enabled && tls === 'auto').length ?? 0;
  const changesIssuer = (way === 'local') !== (server.tls.issuer === 'internal');
  const usesOidc = auth.method === 'oidc' || (auth.method === 'builtin' && auth.oidc.enabled);

  return (
    <>
      {followers > 0 && changesIssuer && (
        <Notice tone="warning">
          {way === 'local' ? 'The local CA' : 'Let’s Encrypt'} will also issue for the {countOf(followers, 'site')} with
          automatic TLS.
        </Notice>
      )}
      {way === 'http' && server.tls.dns && (
        <Notice tone="warning">The stored DNS provider will be removed, and wildcards can then not be renewed.</Notice>
      )}
      {server.public_url && <Notice tone="warning">The public address, {server.public_url}, will be cleared.</Notice>}
      {usesOidc && (
        <CopyBox
          label="First add this redirect address at your identity provider"
          hint="Without it, nobody can sign in through the provider at the new name. Keep the old one too."
          text={origin + ownUrl('/api/auth/oidc/callback')}
        />
      )}
      <Notice>
        {auth.method !== 'none' && `You will sign in again at ${origin}, and sites will send people there to sign in. `}
        Proxied apps will ask you to sign in again there. The dashboard stays open on its main port, but an app in host
        mode shows only at the new address.
      </Notice>
    </>
  );
}

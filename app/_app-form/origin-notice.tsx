import { useSettings } from '@/app/_client/queries';
import { Notice } from '@/app/_ui/notice';
import { useAppValue } from './use-app-value';

export function OriginNotice() {
  const proxy = useAppValue('proxy');
  const mode = useAppValue('proxy_mode');
  const isolate = useAppValue('isolate');
  const { isolate_apps } = useSettings().server;
  const isIsolated = isolate ? isolate === 'true' : isolate_apps;
  if (!proxy || (isIsolated && mode !== 'host')) return null;
  return mode === 'host' ? <OwnOriginNotice /> : <SharedOriginNotice />;
}

function OwnOriginNotice() {
  const { apps_domain } = useSettings().server;
  return apps_domain ? (
    <Notice>This app gets a name of its own under {apps_domain}, so its scripts cannot reach the dashboard.</Notice>
  ) : (
    <Notice tone="warning">Host mode needs a domain for apps. Set one under Settings, Gateway.</Notice>
  );
}

export function SharedOriginNotice() {
  return (
    <Notice>
      A proxied app shares the dashboard’s origin, so its scripts can act as the signed-in user. Isolate apps under
      Settings, Security to stop that.
    </Notice>
  );
}

import { useEffect } from 'react';
import { appUrl, ownUrl } from '@/app/_client/urls';
import { AppIcon } from '@/app/_ui/app-icon';
import { buttonClass } from '@/app/_ui/button';
import { EmptyState } from '@/app/_ui/empty-state';
import type { App } from '@/lib/config';
import { launchLink } from './launch';

const EXPLANATIONS: Partial<Record<App['open_mode'], string>> = {
  new_tab: 'This app opens in a tab of its own.',
  new_window: 'This app opens in a window of its own.',
  redirect: 'This app opens in place of the dashboard.',
  http_action: 'This sends a request when you run it.',
};

/** Where a deep link to an app without a frame leads. Tabs and windows need a click, and no mere link runs an action. */
export function UnframedApp({ app, page }: { app: App; page?: string }) {
  const destination = app.open_mode === 'redirect' && appUrl(app, page);

  useEffect(() => {
    if (!destination) return;
    // Left in the history, the link would send the back button forward again.
    history.replaceState(history.state, '', ownUrl('/'));
    location.assign(destination);
  }, [destination]);

  return (
    <EmptyState
      icon={<AppIcon of={app} size="large" />}
      title={app.name}
      action={
        <a {...launchLink(app, page)} className={buttonClass({ variant: 'primary' })}>
          {app.open_mode === 'http_action' ? 'Run' : 'Open'} {app.name}
        </a>
      }
    >
      {EXPLANATIONS[app.open_mode]}
    </EmptyState>
  );
}

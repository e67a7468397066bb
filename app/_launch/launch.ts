import { appUrl, deepLink } from '@/app/_client/urls';
import { goTo, onPlainClick } from '@/app/_workspace/location';
import type { App } from '@/lib/config';

const WINDOW_FEATURES = 'popup,noreferrer,width=1200,height=800';

/** Does what the app's `open_mode` says. Browsers open a tab or a window only in answer to a click or a key. */
export function launch(app: App, page?: string): void {
  switch (app.open_mode) {
    case 'iframe':
      return goTo(deepLink(app.slug + (page ?? '')));
    case 'new_tab':
      return void open(appUrl(app, page), '_blank', 'noreferrer');
    case 'new_window':
      return void open(appUrl(app, page), '_blank', WINDOW_FEATURES);
    case 'redirect':
      return location.assign(appUrl(app, page));
    case 'http_action':
      return void import('./run-action').then(({ runAction }) => runAction(app));
  }
}

/** The props for an `<a>` that opens an app, at a page that has been through `cleanPage`. */
export function launchLink(app: App, page?: string) {
  if (app.open_mode === 'new_tab') return { href: appUrl(app, page), target: '_blank', rel: 'noreferrer' };
  if (app.open_mode === 'redirect') return { href: appUrl(app, page), rel: 'noreferrer' };
  const href = app.open_mode === 'new_window' ? appUrl(app, page) : deepLink(app.slug + (page ?? ''));
  return { href, onClick: onPlainClick(() => launch(app, page)) };
}

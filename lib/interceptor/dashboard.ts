/** The frame's end of the line to the dashboard. */
import { HELLO, type ToFrame } from '../config/dashboard/frame-channel';
import { comboOf, idOfCombo, mayBeShortcut } from '../config/dashboard/key-combos';
import { rawAttribute } from './attributes';
import type { Context } from './context';
import { dashboardOf, type Dashboard, type Member } from './family';
import { listen } from './listeners';
import { prototypeOf, wrapMethod } from './patch';

/** For an isolated app, the server names it after the `#` of this script's address. */
function dashboardOrigin({ mount, origin }: Context): string | undefined {
  if (!mount.isolated) return origin;
  const named = document.currentScript && rawAttribute(document.currentScript, 'src')?.split('#')[1];
  return named ? decodeURIComponent(named) : undefined;
}

function reportPages({ tell }: Dashboard): void {
  const report = () => tell({ type: 'page', href: location.href });
  for (const method of ['pushState', 'replaceState'])
    wrapMethod(History.prototype, method, (call, args) => (call(...args), report()));
  for (const type of ['popstate', 'hashchange'] as const) listen('window', type, report);
  (Reflect.get(window, 'navigation') as EventTarget | undefined)?.addEventListener('currententrychange', report);
  listen('window', 'pagehide', () => tell({ type: 'bye' }));
  report();
}

function reportTitles({ tell }: Dashboard): void {
  let title: string | undefined;
  const report = () => title !== document.title && tell({ type: 'title', title: (title = document.title) });
  listen('document', 'DOMContentLoaded' as 'load', () => {
    if (document.head)
      new MutationObserver(report).observe(document.head, { childList: true, subtree: true, characterData: true });
    report();
  });
}

/** The browser's own would act on the installed dashboard, or refuse a frame. Over plain HTTP it has none. */
function reportBadges({ tell }: Dashboard): void {
  const navigator = prototypeOf('Navigator');
  const report = (count: unknown) => Promise.resolve(tell({ type: 'badge', count: Math.trunc(Number(count)) }));
  const methods = { setAppBadge: (count: unknown = 1) => report(count), clearAppBadge: () => report(0) };
  for (const [name, method] of Object.entries(methods)) {
    if (navigator && !(name in navigator)) Reflect.set(navigator, name, method);
    else wrapMethod(navigator, name, (_, [count]) => method(count));
  }
}

/** In the app's outermost frame. The app never sees these messages. */
export function joinDashboard(context: Context, member: Member): void {
  const origin = member.top === window && parent !== window && dashboardOrigin(context);
  if (!origin) return;
  const outside = parent;
  const { port1, port2 } = new MessageChannel();
  const dashboard: Dashboard = (member.dashboard = {
    keys: new Set(),
    tell: (message) => port1.postMessage(message),
    post: (message, ports) => outside.postMessage(message, origin, ports),
  });
  port1.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    if (data.type === 'keys') dashboard.keys = new Set(data.names);
    else location.reload();
  };
  dashboard.post({ type: HELLO }, [port2]);
  reportPages(dashboard);
  reportTitles(dashboard);
  reportBadges(dashboard);
}

/** In each of the app's frames: the focus, and the dashboard's shortcuts ahead of the page's own handlers. */
export function installHandOver({ mount }: Context): void {
  listen('window', 'focus', ({ target }) => target === window && dashboardOf(mount.prefix)?.tell({ type: 'focus' }));
  listen('window', 'keydown', (event) => {
    // Autofill sends this event without a key.
    const combo = event.key && comboOf(event);
    const dashboard = dashboardOf(mount.prefix);
    if (!combo || !dashboard?.keys.has(idOfCombo(combo)) || !mayBeShortcut(event, combo, true)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) dashboard.tell({ type: 'key', combo });
  });
}

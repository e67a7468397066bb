import type { Context } from './context';
import { dashboardOf, type Dashboard } from './family';
import { mapProperty, prototypeOf, wrapConstructor, wrapMethod } from './patch';

const NOTIFY = 'mullion:notify';

let dashboard: () => Dashboard | undefined;

/** The dashboard answers on the port when the notification is clicked. */
function post(title: unknown, { body = '', tag = '' }: NotificationOptions, ports: MessagePort[] = []): void {
  const message = { type: NOTIFY, title: String(title), body: String(body), tag: String(tag) };
  dashboard()?.post(message, ports);
}

const DEFAULTS = { body: '', tag: '', data: null, onclick: null, onshow: null, onerror: null, onclose: null };

/** Its own properties hide the native ones, which would refuse it. */
function createStandIn(mayNotify: boolean, [title, given]: unknown[], target: NewableFunction): object {
  const options = (given ?? {}) as NotificationOptions;
  const standIn = Reflect.construct(EventTarget, [], target) as EventTarget;
  for (const [name, value] of Object.entries({ ...DEFAULTS, ...options, title }))
    Object.defineProperty(standIn, name, { value, writable: true, configurable: true });
  function fire(type: string): void {
    const event = new Event(type, { cancelable: true });
    standIn.dispatchEvent(event);
    (Reflect.get(standIn, `on${type}`) as EventListener | undefined)?.call(standIn, event);
  }
  setTimeout(fire, 0, mayNotify ? 'show' : 'error');
  if (!mayNotify) return standIn;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => fire('click');
  post(title, options, [port2]);
  return standIn;
}

/** For browsers that have none, as on iPhones. */
class Absent extends EventTarget {
  static get permission() {
    return 'default';
  }
  static requestPermission(): void {}
  close(): void {}
}

function replaceNotifications(mayNotify: boolean): void {
  const permission = mayNotify ? 'granted' : 'denied';
  const native = (Reflect.get(globalThis, 'Notification') ?? Absent) as { prototype: object };
  Reflect.set(
    globalThis,
    'Notification',
    wrapConstructor(native, (args) => args, createStandIn.bind(null, mayNotify)),
  );
  mapProperty(native, 'permission', { read: () => permission });
  wrapMethod(native, 'requestPermission', (_, [callback]) => {
    if (mayNotify) dashboard()?.post({ type: `${NOTIFY}-request-permission` });
    const answer = Promise.resolve(permission);
    void answer.then(callback as () => void);
    return answer;
  });
  // The dashboard's notification stays until it is dismissed, or replaced by its tag.
  wrapMethod(native.prototype, 'close', () => {});
}

/** An app's `parent` is the app itself, so what it posts there for the dashboard has to be passed on. */
function forwardMessages(): void {
  addEventListener(
    'message',
    ({ data, source }: MessageEvent<(NotificationOptions & Record<string, unknown>) | null>) => {
      if (source === window && (data?.type === NOTIFY || data?.type === 'muximux:notify')) post(data.title ?? '', data);
    },
  );
}

/**
 * A framed app either shares the dashboard's permission or cannot ask for one. So an app without `allow_notifications`
 * is told "denied", and the notifications of one with it go to the dashboard, which names the app and leads to it.
 */
export function installNotifications({ mayNotify, mount }: Context): void {
  dashboard = () => (typeof document === 'undefined' ? undefined : dashboardOf(mount.prefix));
  const isFramed = typeof document !== 'undefined' && top !== window;
  if (mayNotify && !isFramed) return;

  replaceNotifications(mayNotify);
  wrapMethod(prototypeOf('ServiceWorkerRegistration'), 'showNotification', (_, [title, options]) =>
    mayNotify
      ? Promise.resolve(post(title, options ?? {}))
      : Promise.reject(new TypeError('Notifications are switched off for this app.')),
  );
  if (mayNotify) forwardMessages();
}

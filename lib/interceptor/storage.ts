import type { Context } from './context';
import { listen } from './listeners';
import { disguised, mapConstructor, mapProperty, nativeGetter, wrapAccessor } from './patch';

const { getItem, setItem, removeItem } = globalThis.Storage?.prototype ?? {};

/** One app's share of a storage area: the keys that start with its namespace. */
class Share {
  constructor(
    private readonly area: Storage,
    private readonly namespace: string,
  ) {}

  keys = () =>
    Object.keys(this.area)
      .filter((key) => key.startsWith(this.namespace))
      .map((key) => key.slice(this.namespace.length));

  getItem = (key: unknown) => getItem.call(this.area, this.namespace + String(key));
  setItem = (key: unknown, value: unknown) => setItem.call(this.area, this.namespace + String(key), value as string);
  removeItem = (key: unknown) => removeItem.call(this.area, this.namespace + String(key));
  key = (index: unknown) => this.keys()[Number(index)] ?? null;
  clear = () => this.keys().forEach(this.removeItem);
}

/** Behaves as a `Storage` does, named properties included: `localStorage.token = 'x'`. */
function createView(share: Share): Storage {
  const itemOf = (key: string | symbol) => (typeof key === 'string' ? share.getItem(key) : null);
  return new Proxy(Object.create(Storage.prototype) as Storage, {
    get: (empty, key, view): unknown => (key in empty ? Reflect.get(empty, key, view) : (itemOf(key) ?? undefined)),
    set: (empty, key, value) =>
      typeof key === 'string' ? (share.setItem(key, value), true) : Reflect.set(empty, key, value),
    defineProperty: (_, key, { value }) => (share.setItem(key, value), true),
    deleteProperty: (_, key) => (share.removeItem(key), true),
    has: (empty, key) => key in empty || itemOf(key) !== null,
    ownKeys: share.keys,
    getOwnPropertyDescriptor(_, key) {
      const value = itemOf(key);
      return value === null ? undefined : { value, writable: true, enumerable: true, configurable: true };
    },
  });
}

/** Gives the app a `localStorage` and a `sessionStorage` of its own. */
export function installStorage({ mount }: Context): void {
  const namespace = `${mount.prefix}:`;
  const shares = new WeakMap<object, Share>();
  const views = new WeakMap<object, Storage>();

  function viewOf(area: unknown): Storage | undefined {
    if (!(area instanceof Storage) || shares.has(area)) return area as Storage;
    if (!views.has(area)) {
      const share = new Share(area, namespace);
      const view = createView(share);
      shares.set(view, share);
      views.set(area, view);
    }
    return views.get(area);
  }

  for (const name of ['localStorage', 'sessionStorage']) mapProperty(window, name, { read: viewOf });

  // The methods stay on the prototype, where apps borrow and wrap them.
  for (const name of ['getItem', 'setItem', 'removeItem', 'key', 'clear'] as const) {
    Storage.prototype[name] = disguised(Storage.prototype[name] as never, {
      apply: (native, self: object, args): unknown => Reflect.apply(shares.get(self)?.[name] ?? native, self, args),
    });
  }
  wrapAccessor<Storage>(
    Storage.prototype,
    'length',
    'get',
    (call, _, self) => shares.get(self)?.keys().length ?? call(),
  );

  installStorageEvents(namespace, viewOf);
}

function installStorageEvents(namespace: string, viewOf: (area: unknown) => unknown): void {
  const keyOf = nativeGetter<string | null>(StorageEvent.prototype, 'key');
  const isOurs = (key: unknown): key is string => typeof key === 'string' && key.startsWith(namespace);
  listen('window', 'storage', (event) => event.isTrusted && !isOurs(keyOf(event)) && event.stopImmediatePropagation());
  mapProperty(StorageEvent.prototype, 'key', { read: (key) => (isOurs(key) ? key.slice(namespace.length) : key) });
  mapProperty(StorageEvent.prototype, 'storageArea', { read: viewOf });

  // Hooks such as useStorage announce their own writes with an event, and the browser would refuse our view in it.
  const Native = StorageEvent;
  mapConstructor(
    'StorageEvent',
    (args) => args,
    ([type, given], target) => {
      const init = given as StorageEventInit | undefined;
      const event = Reflect.construct(Native, [type, { ...init, storageArea: null }], target) as StorageEvent;
      return Object.defineProperty(event, 'storageArea', { value: init?.storageArea ?? null });
    },
  );
}

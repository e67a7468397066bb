/**
 * Next keeps each request's context in AsyncLocalStorage. Before Node 24, a storage that has been used once taxes every
 * promise and callback in the process from then on, which made a proxied request half as dear again. So the storages are
 * switched off while Next has nothing to do. Each switches itself on again when it is next used.
 */
import { AsyncLocalStorage } from 'node:async_hooks';

/** Next tidies up for a moment after it has answered. */
const LINGER_MS = 1000;

const used = new Set<AsyncLocalStorage<unknown>>();
let underWay = 0;
let linger: NodeJS.Timeout | undefined;

// Next and React make theirs in private, so this is the only place to learn of them.
AsyncLocalStorage.prototype.run = new Proxy(AsyncLocalStorage.prototype.run, {
  apply(run, storage: AsyncLocalStorage<unknown>, args): unknown {
    used.add(storage);
    return Reflect.apply(run, storage, args);
  },
});

function switchOff(): void {
  if (underWay > 0) return;
  for (const storage of used) storage.disable();
  used.clear();
}

/** Runs work that needs its storages. */
export async function withAsyncContext(work: () => Promise<void>): Promise<void> {
  underWay++;
  try {
    await work();
  } finally {
    underWay--;
    clearTimeout(linger);
    linger = setTimeout(switchOff, LINGER_MS).unref();
  }
}

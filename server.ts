#!/usr/bin/env node
import { resolve } from 'node:path';
import { takeDailySnapshots } from './lib/backup/daily';
import { finishRestore } from './lib/backup/swap';
import { runCommandLine, type ServeOptions } from './lib/cli/program';
import { basePathFrom, listenAddress, loadConfigFile } from './lib/cli/startup';
import { basePath, setBasePath } from './lib/http/base-path';
import { captureConsole, createLog } from './lib/log';
import { LogFiles } from './lib/log/files';
import { createServices } from './lib/server/create-services';
import { createDispatcher } from './lib/server/dispatch';
import { releaseMemoryWhenIdle } from './lib/server/idle-memory';
import { logUncaughtErrors, stopOnSignal } from './lib/server/lifecycle';
import { speakHttp1 } from './lib/server/listeners/http1';
import { counting, listen, type Listener } from './lib/server/listeners/listen';
import { createDashboard } from './lib/server/next';
import { shareServices } from './lib/server/services';
import { openStore, type Store } from './lib/store/store';

const thrownAfter = (cleanUp: () => Promise<void>) => async (error: unknown) => {
  await cleanUp();
  throw error;
};

async function serve(options: ServeOptions): Promise<void> {
  const { log, recentLog, configureLog, copyLogTo } = createLog();
  const dataFolder = resolve(options.data);
  const logFiles = new LogFiles(dataFolder, log);
  copyLogTo((json) => logFiles.addServerEntry(json));
  const dev = process.env.MULLION_DEV === '1';
  const dashboard = createDashboard({ dev, dataFolder });

  async function open(): Promise<Store> {
    const store = await openStore(dataFolder, log, finishRestore);
    configureLog(store.snapshot.settings.server);
    store.subscribe(({ settings }) => configureLog(settings.server));
    logFiles.configure(store.snapshot.settings);
    store.subscribe(({ settings }) => logFiles.configure(settings));
    return store;
  }

  const firstStore = await open();
  if (options.config) await loadConfigFile(options.config, firstStore, log).catch(thrownAfter(logFiles.flush));
  logFiles.endStart();
  const { server } = firstStore.snapshot.settings;
  setBasePath(basePathFrom(options.basePath ?? server.base_path));
  const address = listenAddress(options.listen ?? server.listen);

  /** Gives a function that stops all that it started, and closes the store. If it fails, it has done the same. */
  async function start(store: Store, undoneRestore?: string): Promise<() => Promise<void>> {
    const base = { store, log, recentLog, logFiles, dataFolder, reopen, undoneRestore };
    const services = await createServices(base).catch(thrownAfter(store.close));
    const { certificates, gateway, listeners, appPorts, streams, porter, health, sessions, setupToken } = services;
    const stopSnapshots = takeDailySnapshots(dataFolder, log);
    const opened: Pick<Listener, 'drain'>[] = [listeners, appPorts, streams];

    async function stop(): Promise<void> {
      stopSnapshots();
      health.stop();
      services.bans.blocklist.stop();
      gateway.stop();
      services.rehearsal.close();
      if (store.snapshot.settings.discovery.docker.enabled) (await services.discovery()).stop();
      await Promise.all(opened.map((each) => each.drain()));
      await certificates.close();
      await sessions.close();
      await store.close();
    }

    shareServices(services);
    const handlersFor = createDispatcher(services, dashboard);
    // The dashboard takes its port first, so that no gateway setting can lock its admin out.
    const listener = await listen(address, counting(handlersFor('main'), speakHttp1), { porter }).catch(
      thrownAfter(stop),
    );
    opened.push(listener);
    await listeners.listen(handlersFor);
    await streams.listen();
    await appPorts.listen({ ...address, port: listener.port }, handlersFor('app'));

    const home = basePath ? new URL(`${basePath}/`, listener.url).href : listener.url;
    log.info(`Mullion is ready at ${home}`);
    const setupLink = setupToken.link(home);
    if (setupLink) log.warn(`To set it up, open ${setupLink}`);
    return stop;
  }

  function reopen(stageEarlier: () => Promise<void>): void {
    async function undo({ message }: Error) {
      log.error(`Could not start from the backup, so the earlier state is put back. ${message}`);
      await stageEarlier();
      const store = await open();
      store.audit.record({ event: 'backup.undone', detail: message });
      return start(store, message);
    }
    running = running
      .then((stop) => stop())
      .then(() => open().then(start).catch(undo))
      .catch(async (err: unknown) => {
        log.fatal({ err }, 'Could not start again after the restore');
        await logFiles.flush();
        process.exit(1);
      });
  }

  let running = start(firstStore);
  await running.catch(thrownAfter(logFiles.flush));
  // Not earlier: a failure to start is printed through the console.
  if (!dev) captureConsole(log);
  logUncaughtErrors(log);
  releaseMemoryWhenIdle();
  stopOnSignal(log, async () => (await running)().finally(logFiles.flush));
}

await runCommandLine(serve);

import type { Logger } from '../log';

/** One request's fault must not take every app away. The state is in SQLite and a frozen snapshot, out of its reach. */
export function logUncaughtErrors(log: Logger): void {
  process.on('uncaughtException', (err) => log.error({ err }, 'Uncaught exception'));
  process.on('unhandledRejection', (err) => log.error({ err }, 'Unhandled rejection'));
}

/** Repeats are ignored: under `npm start` one Ctrl+C arrives twice, from the terminal and from npm. */
export function stopOnSignal(log: Logger, stop: () => Promise<void>): void {
  let isStopping = false;
  async function onSignal(signal: string) {
    if (isStopping) return;
    isStopping = true;
    log.info(`Stopping on ${signal}`);
    await stop().catch((err: unknown) => {
      log.error({ err }, 'Could not stop cleanly');
      process.exitCode = 1;
    });
    process.exit();
  }
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
}

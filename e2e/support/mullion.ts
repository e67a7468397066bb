import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageRoot } from '../../lib/basics/package-root';
import { freePort } from './ports';

export { freePort };

export type Mullion = Awaited<ReturnType<typeof launchMullion>>;

export interface MullionOptions {
  env?: Record<string, string>;
  args?: string[];
  /** A command that sets something up, and then becomes the one that follows it. */
  wrapper?: string[];
  dataFolder?: string;
  /** In place of this checkout's build. */
  command?: string[];
  cwd?: string;
}

const BUILT = [process.execPath, join(packageRoot, 'dist/server.js')];

/** Runs the built command. `exited` gives its exit code, and `output` all it has printed. */
export function spawnMullion({ args = [], env, wrapper = [], command = BUILT, cwd }: MullionOptions) {
  const [program, ...rest] = [...wrapper, ...command, ...args];
  const child = spawn(program, rest, {
    cwd,
    // Playwright forces colour, over which Node would print a warning where NO_COLOR is set too.
    env: { ...process.env, FORCE_COLOR: undefined, ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  return { child, output: () => output, exited: once(child, 'close').then(([code]) => code as number | null) };
}

/** A Mullion with a data folder and a loopback port of its own. `config` is the config file, as text, an object or a function of the port, which by default asks for no sign-in. */
export async function launchMullion(config: object | string = {}, { args = [], ...options }: MullionOptions = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'mullion-'));
  const [dataFolder, configFile] = [options.dataFolder ?? join(folder, 'data'), join(folder, 'config.yaml')];
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const isReady = () =>
    fetch(`${origin}/healthz`).then(
      ({ ok }) => ok,
      () => false,
    );
  let running: ReturnType<typeof spawnMullion>;

  async function start(content: object | string) {
    config = content;
    if (typeof content === 'function') content = content(port) as object;
    await writeFile(
      configFile,
      typeof content === 'string' ? content : JSON.stringify({ auth: { method: 'none' }, ...content }, null, 2),
    );
    running = spawnMullion({
      args: ['--listen', `127.0.0.1:${port}`, '--data', dataFolder, '--config', configFile, ...args],
      ...options,
    });
    while (!(await isReady())) {
      if (running.child.exitCode !== null) throw new Error(`Mullion did not start:\n${running.output()}`);
      await sleep(40);
    }
  }

  function stop(signal: NodeJS.Signals = 'SIGTERM') {
    running.child.kill(signal);
    return running.exited;
  }

  await start(config);
  return {
    origin,
    port,
    dataFolder,
    pid: () => running.child.pid as number,
    /** What the current process has printed. */
    log: () => running.output(),
    /** Gives the exit code. */
    stop,

    /** Keeps the port and the data. */
    async restart(options: { config?: object | string; signal?: NodeJS.Signals } = {}) {
      await stop(options.signal);
      await start(options.config ?? config);
    },

    /** Sends JSON, and reads the answer as JSON where it is. */
    async api(method: string, path: string, body?: unknown, headers?: Record<string, string>) {
      const response = await fetch(origin + path, { method, headers, body: JSON.stringify(body), redirect: 'manual' });
      const text = await response.text();
      const isJson = response.headers.get('content-type')?.includes('json');
      return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
    },

    async dispose() {
      await stop('SIGKILL');
      await rm(folder, { recursive: true, force: true });
    },
  };
}

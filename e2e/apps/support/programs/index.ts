// Debian's programs that have a widget. They would call home, so start them only in a network that holds just loopback.
import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../../../support/ports';
import { createMachine, type Machine } from '../machine';
import { deluge } from './deluge';
import { glances } from './glances';
import { netdata } from './netdata';
import { nzbget } from './nzbget';
import { prometheus } from './prometheus';
import { qbittorrent } from './qbittorrent';
import { syncthing } from './syncthing';
import { transmission } from './transmission';

export interface Host extends Machine {
  /** Where the program is to listen, on 127.0.0.1. */
  port: number;
  origin: string;
}

export interface Program {
  name: string;
  debian: string[];
  /** For its widget it asks for `secrets`, also where a walk through it needs none. */
  start(host: Host, isForWidget?: boolean): unknown;
  secrets?: Record<string, string>;
  /** Gives it something to show. */
  giveWork?(host: Host): Promise<void>;
}

/** By their widgets' types. */
export const PROGRAMS = { qbittorrent, transmission, deluge, nzbget, syncthing, prometheus, netdata, glances };

/** Starts a program and sets it to work. `app` is its entry for Mullion's config, with the widget. */
export async function launchProgram(type: keyof typeof PROGRAMS) {
  const program = PROGRAMS[type];
  const folder = await mkdtemp(join(tmpdir(), 'mullion-app-'));
  // Some servers give up root.
  await chmod(folder, 0o777);
  const port = await freePort();
  const host = { ...createMachine(folder), port, origin: `http://127.0.0.1:${port}` };
  async function stop() {
    await host.stopAll();
    await rm(folder, { recursive: true, force: true });
  }

  try {
    await program.start(host, true);
    await host.answers(host.origin);
    await program.giveWork?.(host);
  } catch (cause) {
    const output = host.log().slice(-1000);
    await stop();
    throw new Error(`${program.name} did not start. Its output ends with:\n${output}`, { cause });
  }
  return { app: { name: program.name, slug: type, url: host.origin, widget: { type, ...program.secrets } }, stop };
}

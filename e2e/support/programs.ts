import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** A loopback port, or a socket's path. */
async function accepts(place: number | string): Promise<boolean> {
  const socket = typeof place === 'number' ? connect(place, '127.0.0.1') : connect(place);
  const isOpen = await once(socket, 'connect').then(Boolean, () => false);
  socket.destroy();
  return isOpen;
}

/** Runs a server in the foreground until it listens. Gives a function that ends it, with its workers. */
export async function runServer(
  program: string | undefined,
  args: string[],
  place: number | string,
  env?: NodeJS.ProcessEnv,
) {
  if (!program) throw new Error(`The program for "${args.join(' ')}" is not installed.`);
  const child = spawn(program, args, { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  while (!(await accepts(place))) {
    if (child.exitCode !== null) throw new Error(`${program} did not start:\n${output}`);
    await sleep(40);
  }
  return async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
    await exited;
  };
}

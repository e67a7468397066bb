import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expandEnv, toMilliseconds } from '../../../config';
import type { DnsSettings } from '../../../config/settings/dns';
import type { DnsProvider, TxtRecord } from './provider';

const MAX_COMPLAINT = 300;

function killGroup(pid?: number): void {
  try {
    if (pid) process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}

/** Runs `command present|cleanup NAME. VALUE`, without a shell. Errors never quote the arguments, which may hold a secret. */
export function hook({
  command = [],
  command_timeout: limit,
}: Pick<DnsSettings, 'command' | 'command_timeout'>): DnsProvider {
  async function run(action: string, { name, value }: TxtRecord, stop?: AbortSignal): Promise<void> {
    const [program = '', ...args] = command.map((word) => expandEnv(word));
    // In a process group of its own, so that the time limit also ends what it has started.
    const child = spawn(program, [...args, action, `${name}.`, value], {
      detached: true,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let complaint = '';
    child.stderr
      .setEncoding('utf8')
      .on('data', (text: string) => (complaint = (complaint + text).slice(-MAX_COMPLAINT)));

    const timeout = AbortSignal.timeout(toMilliseconds(limit));
    const signal = stop ? AbortSignal.any([stop, timeout]) : timeout;
    const ending = await once(child, 'close', { signal }).catch(({ code }: NodeJS.ErrnoException) => {
      killGroup(child.pid);
      throw new Error(
        `The DNS hook ${timeout.aborted ? `did not finish within ${limit}` : `could not be run (${code})`}.`,
      );
    });
    const [status, killedBy] = ending as [number | null, string | null];
    if (status !== 0) throw new Error(`The DNS hook ended with ${killedBy ?? `status ${status}`}. ${complaint}`.trim());
  }

  return { add: (record, signal) => run('present', record, signal), remove: (record) => run('cleanup', record) };
}

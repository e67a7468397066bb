/** The machine's own accounts, checked by a program that reads a name and a password, a line each, as pwauth does. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expandEnv } from '../../config';
import { Refusal } from '../../config/refusal';
import type { Logger } from '../../log';

const TIMEOUT_MS = 15_000;
const MOST_AT_ONCE = 8;
/** From here on, pwauth's exit codes mean that it is not set up right. */
const FIRST_FAULT = 50;

const NAME = /^(?!root(?:@|$))[a-z_][a-z\d_.@-]{0,63}$/;

let running = 0;

async function exitCodeOf([program = '', ...args]: string[], input: string): Promise<number> {
  const child = spawn(program, args, { stdio: ['pipe', 'ignore', 'ignore'] });
  child.stdin.on('error', () => {}).end(input);
  try {
    const [code] = (await once(child, 'exit', { signal: AbortSignal.timeout(TIMEOUT_MS) })) as [number | null];
    if (code === null || code >= FIRST_FAULT) throw new Error(`it ended with ${code ?? 'a signal'}`);
    return code;
  } finally {
    child.on('error', () => {}).kill('SIGKILL');
  }
}

/** `name` is in lower case. Throws if the program could not tell. */
export async function isSystemPassword(
  command: string[],
  name: string,
  password: string,
  log: Logger,
): Promise<boolean> {
  // A line break would pass for the end of the password.
  if (command.length === 0 || !NAME.test(name) || /[\0\r\n]/.test(password)) return false;
  if (running >= MOST_AT_ONCE)
    throw new Refusal('unavailable', 'Too many people are signing in. Try again in a moment.');
  running++;
  try {
    return (
      (await exitCodeOf(
        command.map((word) => expandEnv(word)),
        `${name}\n${password}\n`,
      )) === 0
    );
  } catch (error) {
    const { name: kind, message } = error as Error;
    log.error(
      `auth.password_command could not check a password: ${kind === 'AbortError' ? 'it took over 15 s' : message}.`,
    );
    throw new Refusal('unavailable', "This machine's accounts cannot be checked. Mullion's log has the cause.");
  } finally {
    running--;
  }
}

import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { Refusal } from '../config/refusal';
import { MAX_PASSWORD_LENGTH } from '../config/entities/user';

async function askUnseen(question: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  process.stderr.write(question);
  try {
    return await terminal.question('');
  } catch {
    throw new Refusal('invalid', 'Nothing was changed.');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}

async function readFirstLine(): Promise<string> {
  let text = '';
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    text += chunk;
    if (text.includes('\n') || text.length > MAX_PASSWORD_LENGTH) break;
  }
  // PowerShell and Notepad may put a byte-order mark in front.
  return text.replace(/^\uFEFF|\r?\n[^]*/g, '');
}

/** From a prompt, or else the first line of standard input. Empty when none was given. */
export async function askSecret(question: string, { twice }: { twice: boolean }): Promise<string> {
  if (!process.stdin.isTTY) return readFirstLine();
  const secret = await askUnseen(question);
  if (!twice || secret === '' || secret === (await askUnseen('Once more: '))) return secret;
  throw new Refusal('invalid', 'The two differ, so nothing was changed.');
}

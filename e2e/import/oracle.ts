// Sends the same requests to another server and to a Mullion that has imported its file, and compares the answers.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { passFor } from '../access/other-hosts';
import { launchBackend } from '../support/backend';
import { freePort, launchMullion, spawnMullion } from '../support/mullion';
import { account, sessionOf } from '../support/sign-in';
import { ask } from '../support/wire';

/** The same choices from the same seed. `ORACLE_SEED` tries others. */
export function choicesFrom(seed = Number(process.env.ORACLE_SEED ?? 1)) {
  let state = seed;
  const below = (count: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return {
    below,
    pick: <Item>(...items: Item[]): Item => items[below(items.length)]!,
    some: <Item>(least: number, most: number, make: (index: number) => Item): Item[] =>
      Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}

export type Choices = ReturnType<typeof choicesFrom>;

export interface Question {
  host: string;
  path: string;
  method: string;
  from: string;
  hasCredentials: boolean;
  headers?: Record<string, string>;
}

export const SOURCES = ['127.0.0.1', '127.0.0.2', '127.0.1.7'];

const SPELLINGS: ((path: string) => string)[] = [
  (path) => path.toUpperCase(),
  (path) => `/${path}`,
  (path) => `/.${path}`,
  (path) => `/x/..${path}`,
  (path) => path.replace(/[a-z]/, (letter) => `%${letter.charCodeAt(0).toString(16)}`),
  (path) => path.replace(/(?<=.)\//, '%2f'),
  (path) => path.replace(/(?<=.)\//, '//'),
  (path) => `${path}/..`,
  (path) => `${path};a`,
];

/** Requests at, below and beside the stems. One in four is oddly spelt. */
export function questionsFor({ pick, below, some }: Choices, host: string, stems: string[], count: number): Question[] {
  return some(count, count, () => {
    const path = pick('', ...stems) + pick('', '/', '/x', '/x', '/x.php', 'x', '?a=1', pick(...stems));
    const plain = path.startsWith('/') ? path : `/${path}`;
    return {
      host,
      path: below(4) === 0 ? pick(...SPELLINGS)(plain) : plain,
      method: pick('GET', 'GET', 'GET', 'POST', 'DELETE'),
      from: pick(...SOURCES),
      hasCredentials: below(3) === 0,
    };
  });
}

/** Backends that tell who they are and what they were asked for. A check of credentials passes with any. */
export async function launchWitnesses(count: number) {
  const backends = await Promise.all(
    Array.from({ length: count }, (_, index) =>
      launchBackend(({ url }, response) => response.end(`served by ${index} at ${url}`)),
    ),
  );
  const verifier = await launchBackend(({ headers }, response) =>
    response.writeHead(headers.authorization ? 200 : 401).end(),
  );
  return {
    addresses: backends.map(({ port }) => `127.0.0.1:${port}`),
    verifier: `127.0.0.1:${verifier.port}`,
    stop: () => Promise.all([...backends, verifier].map(({ stop }) => stop())),
  };
}

/** A Mullion with a sign-in, into which `mullion import` has brought the file. Its sites must be plain HTTP. */
export async function launchWithImport(name: string, text: string) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-oracle-'));
  writeFileSync(join(folder, name), text);
  const plainPort = await freePort();
  const mullion = await launchMullion((port: number) => ({
    health: { enabled: false },
    auth: { method: 'builtin', users: [account('root', 'admin')] },
    server: { public_url: `http://dash.test:${port}`, gateway_http_listen: `127.0.0.1:${plainPort}` },
  }));
  await mullion.stop();
  const run = spawnMullion({ args: ['import', join(folder, name), '--data', mullion.dataFolder] });
  const code = await run.exited;
  rmSync(folder, { recursive: true });
  if (code !== 0) throw new Error(`The import failed:\n${run.output()}`);
  await mullion.restart();
  return { mullion, report: run.output() };
}

async function answerTo(port: number, { host, path, method, from, headers }: Question, credentials: object) {
  const options = { method, localAddress: from, headers: { host: `${host}:${port}`, ...headers, ...credentials } };
  const answer = await ask(port, path, options).catch(() => undefined);
  return { status: answer?.status, served: /^served by.*/.exec(answer?.text ?? '')?.[0] };
}

/**
 * `opened` lists what the other server refused and Mullion served. `alike` counts, of the requests that the other served,
 * those that reached the same backend with the same path. `authorization` is the header that the other server accepts.
 */
export async function compare(
  other: { port: number; authorization: string },
  mullion: { port: number; origin: string },
  questions: Question[],
) {
  const session = await sessionOf(mullion.origin, 'root');
  const passes = new Map<string, string>();
  const result = { opened: [] as (Question & { status?: number })[], refused: 0, served: 0, alike: 0 };

  async function askMullion(question: Question) {
    const { host, path, hasCredentials } = question;
    const send = () => answerTo(mullion.port, question, hasCredentials ? { cookie: passes.get(host) ?? '' } : {});
    const first = await send();
    if (first.status !== 401 || !hasCredentials || passes.has(host)) return first;
    const pass = await passFor(`http://${host}:${mullion.port}${path}`, session).catch(() => undefined);
    if (pass) passes.set(host, pass);
    return send();
  }

  for (const question of questions) {
    const credentials = question.hasCredentials ? { authorization: other.authorization } : {};
    const [theirs, ours] = await Promise.all([answerTo(other.port, question, credentials), askMullion(question)]);
    const isRedirect = Math.floor((theirs.status ?? 0) / 100) === 3;
    if (theirs.served) {
      result.served++;
      if (ours.served === theirs.served) result.alike++;
    } else if (!isRedirect) {
      result.refused++;
      if (ours.served) result.opened.push({ ...question, status: theirs.status });
    }
  }
  return result;
}

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../../scripts/lib/system-packages.js';
import { expect, test } from '../support';
import { freePort } from '../support/ports';
import { runServer } from '../support/programs';
import { serverBlock, STEMS } from './nginx-files';
import { choicesFrom, compare, launchWithImport, launchWitnesses, questionsFor } from './oracle';

const [SITES, QUESTIONS] = [60, 30];

function runNginx(folder: string, servers: string, port: number) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${folder};`);
  const file = join(folder, 'nginx.conf');
  writeFileSync(
    file,
    `daemon off; master_process off; pid ${folder}/pid; error_log stderr emerg; events {}
    http { access_log off; root ${folder}/none; ${temporary.join(' ')}
      ${servers.replaceAll('listen 80;', `listen 127.0.0.1:${port};`)} }`,
  );
  return runServer(findProgram('nginx'), ['-e', 'stderr', '-p', folder, '-c', file], port);
}

test('whatever nginx refuses, the imported sites refuse too', async () => {
  const choices = choicesFrom();
  const folder = test.info().outputPath();
  const passwords = join(folder, 'passwords');
  mkdirSync(folder, { recursive: true });
  writeFileSync(passwords, 'root:{PLAIN}secret\n');
  const { addresses: backends, verifier, stop } = await launchWitnesses(2);
  const hosts = Array.from({ length: SITES }, (_, index) => `site${index}.test`);
  const blocks = new Map(hosts.map((host) => [host, serverBlock(choices, host, { backends, verifier, passwords })]));
  const servers = [...blocks.values()].join('\n');
  const questions = [...blocks].flatMap(([host, block]) =>
    questionsFor(choices, host, STEMS, QUESTIONS).map((question) => {
      // A refused method becomes a sign-in, which is meant to let an account through.
      const isByMethod = question.method !== 'GET' && /limit_except|request_method/.test(block);
      return { ...question, hasCredentials: question.hasCredentials && !isByMethod };
    }),
  );

  const port = await freePort();
  const stops: (() => Promise<unknown>)[] = [stop];
  try {
    stops.push(await runNginx(folder, servers, port));
    const { mullion } = await launchWithImport('sites.conf', servers);
    stops.push(mullion.dispose);
    const { opened, refused, served, alike } = await compare(
      { port, authorization: `Basic ${btoa('root:secret')}` },
      mullion,
      questions,
    );

    expect(opened.slice(0, 5).map((question) => ({ ...question, block: blocks.get(question.host) }))).toEqual([]);
    expect(refused).toBeGreaterThan(questions.length / 5);
    expect(served).toBeGreaterThan(questions.length / 5);
    expect(alike / served).toBeGreaterThan(0.5);
  } finally {
    await Promise.all(stops.map((each) => each()));
  }
});

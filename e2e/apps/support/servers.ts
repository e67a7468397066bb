import { expect } from '@playwright/test';
import { freePort } from '../../support/ports';
import type { Scene } from '.';
import { PASSWORD } from './helpers';
import type { Machine } from './machine';

/** Serves a folder with PHP. `prelude` runs before each request, and is where an app is shown its settings. */
export function servePhp({ folder, port, write, serve }: Scene, root: string, prelude = ''): void {
  write({ 'prelude.php': `<?php ${prelude}` });
  const settings = [`auto_prepend_file=${folder}/prelude.php`, `session.save_path=${folder}`, 'opcache.enable_cli=1'];
  const args = [...settings.flatMap((setting) => ['-d', setting]), '-S', `127.0.0.1:${port}`, '-t', root];
  serve('php', args, { env: { PHP_CLI_SERVER_WORKERS: '4' } });
}

/** Starts a MariaDB with the database `garden` and its user `ada`, and gives its socket. */
export async function serveMariaDb({ folder, run, serve }: Scene): Promise<string> {
  const socket = `${folder}/mariadb.sock`;
  const common = ['--no-defaults', `--datadir=${folder}/mariadb`, '--user=root', '--innodb-log-file-size=8M'];
  run('mariadb-install-db', [...common, '--skip-test-db']);
  serve('mariadbd', [...common, `--socket=${socket}`, '--skip-networking']);
  const setUp = `create database garden; grant all on garden.* to ada@localhost identified by '${PASSWORD}'`;
  await expect(() => run('mariadb', ['--no-defaults', `--socket=${socket}`, '-e', setUp])).toPass({ timeout: 60_000 });
  return socket;
}

/** Starts a Transmission that looks for no peers. */
export async function serveTransmission({ folder, write, serve }: Machine, port: number, more = {}): Promise<void> {
  write({
    'transmission/settings.json': {
      'rpc-bind-address': '127.0.0.1',
      'rpc-port': port,
      'bind-address-ipv4': '127.0.0.1',
      'bind-address-ipv6': '::1',
      'peer-port': await freePort(),
      'download-dir': folder,
      'dht-enabled': false,
      'lpd-enabled': false,
      'pex-enabled': false,
      'port-forwarding-enabled': false,
      ...more,
    },
  });
  serve('transmission-daemon', ['--foreground', '--config-dir', `${folder}/transmission`]);
}

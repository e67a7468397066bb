import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram } from '../../scripts/lib/system-packages.js';
import { freePort } from '../support/ports';
import { runServer } from '../support/programs';

/** A real CrowdSec with only its local API: no online API, an empty hub, and no logs to read. */
export async function prepareEngine(folder: string) {
  mkdirSync(join(folder, 'hub'), { recursive: true });
  function write(name: string, content: unknown) {
    writeFileSync(join(folder, name), JSON.stringify(content));
    return join(folder, name);
  }
  const port = await freePort();
  const config = write('config.yaml', {
    common: { log_media: 'stdout', log_level: 'error' },
    config_paths: {
      ...{ config_dir: folder, data_dir: folder, hub_dir: join(folder, 'hub') },
      ...{ index_path: write('hub/.index.json', {}), simulation_path: write('simulation.yaml', {}) },
    },
    db_config: { type: 'sqlite', db_path: join(folder, 'crowdsec.db'), use_wal: true },
    api: {
      client: { credentials_path: write('credentials.yaml', {}) },
      server: {
        listen_uri: `127.0.0.1:${port}`,
        profiles_path: write('profiles.yaml', { name: 'none', filters: ['false'] }),
        console_path: write('console.yaml', {}),
      },
    },
    prometheus: { enabled: false },
  });
  const cscli = async (command: string) =>
    (await promisify(execFile)('cscli', ['-c', config, ...command.split(' ')])).stdout.trim();
  const url = `http://127.0.0.1:${port}`;
  await cscli(`machines add test --auto --url ${url}`);
  return {
    url,
    cscli,
    key: await cscli('bouncers add mullion -o raw'),
    start: () => runServer(findProgram('crowdsec'), ['-c', config, '-no-cs', '-no-capi'], port),
  };
}

// Podman's own API service, with storage of its own. Its containers are created and never run.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { Engine } from './engine';
import { discover } from '@/test-support/docker';

describe.runIf(process.platform === 'linux')('against Podman', { timeout: 60_000 }, () => {
  const IMAGE = 'localhost/linuxserver/sonarr';
  let folder, service, front;
  const at = (name) => join(folder, name);
  const run = (program, args) => promisify(execFile)(program, args, { cwd: folder });
  const own = () => [
    ...['root', 'runroot', 'tmpdir', 'network-config-dir'].flatMap((option) => [`--${option}`, at(option)]),
    ...'--remote=false --storage-driver vfs --cgroup-manager cgroupfs --events-backend file'.split(' '),
  ];
  const podman = (line) => run('podman', [...own(), ...line.split(' ')]);
  const socket = () => `unix://${at('api')}`;

  function certify(name, more = '') {
    const line = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`;
    return run('openssl', `${line}${more}`.split(' '));
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'podman'));
    writeFileSync(at('empty.tar'), Buffer.alloc(10_240));
    await podman(`import empty.tar ${IMAGE}`);
    await podman(
      `create --name vpn -p 9000:8989 -e VIRTUAL_HOST=vpn.test -e KEY=hush -l mullion.app.nmae=x ${IMAGE} /none`,
    );
    await podman(`create --name behind --network container:vpn ${IMAGE} /none`);
    await podman(`create --name bare --network host ${IMAGE} /none`);
    service = spawn('podman', [...own(), 'system', 'service', '--time', '0', socket()], { stdio: 'ignore' });
    await Promise.all([certify('daemon', ' -addext subjectAltName=IP:127.0.0.1'), certify('client')]);
    const [cert, key, ca] = ['daemon.pem', 'daemon.key', 'client.pem'].map((name) => readFileSync(at(name)));
    front = createServer({ cert, key, ca, requestCert: true }, (client) =>
      pipeline(client, connect(at('api')), client, () => {}),
    );
    await once(front.listen(0, '127.0.0.1'), 'listening');
    await vi.waitUntil(() => existsSync(at('api')), 30_000);
  }, 120_000);

  afterAll(async () => {
    front?.close();
    if (service?.kill('SIGKILL')) await once(service, 'exit');
    // That frees their locks, which lie outside the folder.
    await podman('rm --ignore behind');
    await podman('rm --all');
    rmSync(folder, { recursive: true });
  }, 60_000);

  test('its containers are listed, placed and imported', async () => {
    const { status, discovery, url } = await discover({ endpoint: socket(), network_strategy: 'host_port' });
    expect(Object.fromEntries(status.containers.map((each) => [each.name, each]))).toMatchObject({
      vpn: { suggestion: { url: 'http://localhost:9000', domain: 'vpn.test' }, unread_labels: ['mullion.app.nmae'] },
      behind: { suggestion: { url: 'http://localhost:9000' } },
      bare: { suggestion: { url: 'http://localhost:8989' } },
    });
    await discovery.import('bare');
    expect(url()).toBe('http://localhost:8989');
  });

  test('it takes a stop, and tells of a removal', async () => {
    const engine = new Engine({ endpoint: socket() });
    const containers = await engine.listContainers();
    expect(JSON.stringify(containers)).not.toContain('hush');
    await engine.actOn(containers[0].id, 'stop');
    await expect(engine.actOn('0123456789ab', 'stop')).rejects.toThrow('no such container');
    const [listening, heard] = [new AbortController(), vi.fn()];
    const following = engine.followEvents(listening.signal, heard).catch(() => {});
    // Nothing says when it has begun to listen.
    while (heard.mock.calls.length === 0) {
      await podman(`create --name brief ${IMAGE} /none`);
      await podman('rm brief');
    }
    listening.abort();
    await following;
  });

  test.each([
    ['both sides are known', { ca_cert: 'daemon.pem', client_cert: 'client.pem', client_key: 'client.key' }, undefined],
    [
      'the daemon is not trusted',
      { ca_cert: 'client.pem', client_cert: 'client.pem', client_key: 'client.key' },
      /self-signed/,
    ],
    ['there is no client certificate', { ca_cert: 'daemon.pem' }, /certificate required|ECONNRESET|hang up|EPIPE/],
    ['a file is missing', { ca_cert: 'none.pem' }, /tls.ca_cert cannot be read/],
  ])('over TLS, where %s', async (_, files, error) => {
    const tls = Object.fromEntries(Object.entries(files).map(([key, name]) => [key, at(name)]));
    const { status } = await discover({ endpoint: `tcp://127.0.0.1:${front.address().port}`, tls });
    expect([status.error, status.containers.length]).toEqual(
      error ? [expect.stringMatching(error), 0] : [undefined, 3],
    );
  });
});

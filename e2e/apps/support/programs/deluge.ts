import { once } from 'node:events';
import { connect } from 'node:net';
import { expect } from '@playwright/test';
import { freePort } from '../../../support/ports';
import { cookiesSetBy } from '../../../support/sign-in';
import { offerTorrent } from './torrent';
import type { Program } from '.';

export const deluge: Program = {
  name: 'Deluge',
  debian: ['deluge-web', 'deluged'],
  async start({ port, folder, write, serve }, isForWidget) {
    const daemonPort = await freePort();
    const config = (values: object) => `{"file":1,"format":1}${JSON.stringify(values)}`;
    write({
      auth: 'localclient:throw-away:10\n',
      'core.conf': config({
        download_location: folder,
        dht: false,
        lsd: false,
        upnp: false,
        natpmp: false,
        new_release_check: false,
      }),
      'hostlist.conf': config({ hosts: [['home', '127.0.0.1', daemonPort, 'localclient', 'throw-away']] }),
      // The widget must attach the daemon by itself.
      'web.conf': config({ default_daemon: isForWidget ? '' : 'home', first_login: false }),
    });
    serve('deluged', ['--do-not-daemonize', `--config=${folder}`, `--port=${daemonPort}`]);
    await expect(() => once(connect(daemonPort, '127.0.0.1').end(), 'connect')).toPass();
    serve('deluge-web', ['--do-not-daemonize', `--config=${folder}`, '--interface=127.0.0.1', `--port=${port}`]);
  },
  secrets: { password: 'deluge' },
  async giveWork(host) {
    const call = (cookie: string, method: string, ...params: unknown[]) =>
      fetch(`${host.origin}/json`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', cookie },
        body: JSON.stringify({ id: 1, method, params }),
      });
    const { cookie } = cookiesSetBy(await call('', 'auth.login', 'deluge'));
    await call(cookie, 'web.connect', 'home');
    const torrent = await offerTorrent(host, 'garden-tour');
    await call(cookie, 'core.add_torrent_file', 'a.torrent', torrent.toString('base64'), {});
    await call(cookie, 'web.disconnect');
  },
};

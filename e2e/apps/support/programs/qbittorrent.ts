import { pbkdf2Sync, randomBytes } from 'node:crypto';
import { freePort } from '../../../support/ports';
import { cookiesSetBy } from '../../../support/sign-in';
import { PASSWORD } from '../helpers';
import { offerTorrent } from './torrent';
import type { Program } from '.';

export const qbittorrent: Program = {
  name: 'qBittorrent',
  debian: ['qbittorrent-nox'],
  async start({ port, folder, write, serve }) {
    const salt = randomBytes(16);
    const hash = pbkdf2Sync(PASSWORD, salt, 100_000, 64, 'sha512');
    write({
      'qBittorrent/config/qBittorrent.conf': String.raw`
[LegalNotice]
Accepted=true
[BitTorrent]
Session\DHTEnabled=false
Session\LSDEnabled=false
Session\PeXEnabled=false
Session\InterfaceAddress=127.0.0.1
Session\Port=${await freePort()}
[Network]
PortForwardingEnabled=false
[Preferences]
Connection\ResolvePeerCountries=false
WebUI\Address=127.0.0.1
WebUI\Port=${port}
WebUI\UseUPnP=false
WebUI\Password_PBKDF2="@ByteArray(${salt.toString('base64')}:${hash.toString('base64')})"
`,
    });
    serve('qbittorrent-nox', [`--profile=${folder}`]);
  },
  secrets: { username: 'admin', password: PASSWORD },
  async giveWork(host) {
    const post = (path: string, body: BodyInit, cookie = '') =>
      fetch(`${host.origin}/api/v2${path}`, { method: 'POST', body, headers: { cookie } });
    const signedIn = await post('/auth/login', new URLSearchParams(this.secrets));
    const form = new FormData();
    form.set('torrents', new Blob([await offerTorrent(host, 'holiday-film')]), 'a.torrent');
    await post('/torrents/add', form, cookiesSetBy(signedIn).cookie);
  },
};

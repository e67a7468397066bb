import { basic, PASSWORD } from '../helpers';
import { serveTransmission } from '../servers';
import { offerTorrent } from './torrent';
import type { Program } from '.';

const GUARDED = { 'rpc-authentication-required': true, 'rpc-username': 'ada', 'rpc-password': PASSWORD };

export const transmission: Program = {
  name: 'Transmission',
  debian: ['transmission-daemon'],
  start: (host, isForWidget) => serveTransmission(host, host.port, isForWidget ? GUARDED : {}),
  secrets: { username: 'ada', password: PASSWORD },
  async giveWork(host) {
    const metainfo = (await offerTorrent(host, 'field-recordings')).toString('base64');
    const add = (id: string | null) =>
      fetch(`${host.origin}/transmission/rpc`, {
        method: 'POST',
        headers: { ...basic('ada'), 'x-transmission-session-id': id ?? '' },
        body: JSON.stringify({ method: 'torrent-add', arguments: { metainfo } }),
      });
    await add((await add(null)).headers.get('x-transmission-session-id'));
  },
};

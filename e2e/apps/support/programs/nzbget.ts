import { basic, PASSWORD } from '../helpers';
import type { Program } from '.';

export const NZB_BYTES = 300 * 2 ** 20;

const NZB = `<?xml version="1.0"?><nzb xmlns="http://www.newzbin.com/DTD/2003/nzb">
<file date="1700000000" subject="&quot;lecture.mkv&quot; yEnc (1/1)"><groups><group>alt.test</group></groups>
<segments><segment bytes="${NZB_BYTES}" number="1">one@news.test</segment></segments></file></nzb>`;

export const nzbget: Program = {
  name: 'NZBGet',
  debian: ['nzbget'],
  start({ port, folder, serve }) {
    const settings = {
      MainDir: folder,
      DestDir: folder,
      WebDir: '/usr/share/nzbget/webui',
      OutputMode: 'log',
      ControlIP: '127.0.0.1',
      ControlPort: port,
      ControlPassword: `${PASSWORD}-admin`,
      RestrictedUsername: 'ada',
      RestrictedPassword: PASSWORD,
    };
    const options = Object.entries(settings).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
    serve('nzbget', ['--server', '--noconfigfile', ...options]);
  },
  secrets: { username: 'ada', password: PASSWORD },
  /** With the queue paused, since there is no news server. */
  async giveWork({ origin }) {
    const call = (method: string, ...params: unknown[]) =>
      fetch(`${origin}/jsonrpc`, { method: 'POST', headers: basic('ada'), body: JSON.stringify({ method, params }) });
    await call('pausedownload');
    await call('append', 'evening-lecture.nzb', btoa(NZB), '', 0, false, false, '', 0, 'FORCE');
  },
};

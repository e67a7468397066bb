import { realApp, see } from './support';
import { deluge } from './support/programs/deluge';

const TORRENT = `d4:infod6:lengthi1e4:name12:holiday-film12:piece lengthi16384e6:pieces20:${'x'.repeat(20)}ee`;

realApp({
  name: 'Deluge',
  built: 'Ext JS; JSON-RPC, an upload through a hidden frame',
  debian: deluge.debian,
  start: (scene) => deluge.start(scene),
  async journey(frame) {
    await frame.locator('#_password').fill('deluge');
    await frame.getByRole('button', { name: 'Login' }).click();
    await see(frame, 'All (0)');
    await frame.locator('#add button').click();
    await frame.locator('[type=file]').setInputFiles({ name: 'a.torrent', mimeType: '', buffer: Buffer.from(TORRENT) });
    await see(frame, 'holiday-film');
    await frame.locator('.x-window').getByRole('button', { name: 'Add', exact: true }).click();
    await frame.locator('#torrentGrid').getByText('holiday-film').click();
    await frame.getByRole('link', { name: 'Details' }).click();
    await see(frame, 'Total Size:');
  },
  afterReload: (frame) => frame.locator('#torrentGrid').getByText('holiday-film').waitFor(),
});

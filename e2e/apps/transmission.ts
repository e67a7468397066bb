import { MAGNET, realApp } from './support';
import { transmission } from './support/programs/transmission';

realApp({
  name: 'Transmission',
  built: 'jQuery UI; RPC at `../rpc` after a 409 handshake',
  debian: transmission.debian,
  start: (scene) => transmission.start(scene),
  async journey(frame) {
    await frame.waitForLoadState();
    await frame.locator('#toolbar-open').click();
    await frame.locator('#torrent_upload_url').fill(MAGNET);
    await frame.locator('#upload_confirm_button').click();
    await frame.locator('.torrent_name', { hasText: 'holiday-film' }).click();
    await frame.locator('#toolbar-inspector').click();
    await frame.getByText('42'.repeat(20)).waitFor();
    await frame.waitForFunction(
      () => getComputedStyle(document.querySelector('#toolbar-open')).backgroundImage !== 'none',
    );
  },
  afterReload: (frame) => frame.locator('.torrent_name', { hasText: 'holiday-film' }).waitFor(),
});

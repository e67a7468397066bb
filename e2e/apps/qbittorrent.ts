import { MAGNET, PASSWORD, realApp, see, seeLoaded } from './support';
import { qbittorrent } from './support/programs/qbittorrent';

realApp({
  name: 'qBittorrent',
  built: 'MooTools; dialogs in frames that call `parent`; checks of `Host` and `Referer`',
  debian: qbittorrent.debian,
  start: (scene) => qbittorrent.start(scene),
  async journey(frame) {
    await frame.waitForLoadState();
    await frame.locator('#username').fill('admin');
    await frame.locator('#password').fill(PASSWORD);
    await frame.locator('#login').click();
    await see(frame, 'All (0)');
    await seeLoaded(frame.locator('#downloadButton img'));
    await frame.locator('#downloadButton').click();
    const dialog = frame.frameLocator('#downloadPage_iframe');
    await dialog.locator('#urls').fill(MAGNET);
    await dialog.locator('#submitButton').click();
    await frame.locator('#downloadPage_iframe').waitFor({ state: 'detached' });
    await frame.getByRole('cell', { name: 'holiday-film' }).waitFor();
    await frame.locator('#preferencesButton').click();
    await frame.locator('#PrefWebUILink').click();
    await frame.waitForFunction(() => document.querySelector('#webui_username_text')?.value === 'admin');
  },
  afterReload: (frame) => frame.getByRole('cell', { name: 'holiday-film' }).waitFor(),
});

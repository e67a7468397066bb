import { realApp, seeLoaded } from './support';
import { syncthing } from './support/programs/syncthing';

realApp({
  name: 'Syncthing',
  built: 'AngularJS; a CSRF token read from a cookie, long polling',
  debian: syncthing.debian,
  start: (scene) => syncthing.start(scene),
  async journey(frame, { folder }) {
    await frame
      .getByText(/^v1\.\d+/)
      .first()
      .waitFor();
    await seeLoaded(frame.locator('img.logo'));
    await frame.getByRole('button', { name: 'Add Folder' }).click();
    await frame.locator('#folderLabel').fill('Holiday photos');
    await frame.locator('#folderPath').fill(`${folder}/photos`);
    await frame.locator('#editFolder').getByRole('link', { name: 'File Versioning' }).click();
    await frame.locator('#folder-versioning select').first().waitFor();
    await frame.locator('#editFolder').getByRole('button', { name: 'Save' }).click();
    await frame.getByRole('button', { name: 'Holiday photos' }).getByText('Unshared').waitFor();
  },
  afterReload: (frame) => frame.getByRole('button', { name: 'Holiday photos' }).getByText('Unshared').waitFor(),
});

import { download, expect, freePort, PASSWORD, realApp, see } from './support';
import { servePhp } from './support/servers';

realApp({
  name: 'Roundcube',
  built: 'PHP; panes in frames that call `parent` and `top`, commands run by `eval`',
  debian: ['roundcube-core', 'roundcube-sqlite3', 'dbconfig-no-thanks', 'dovecot-imapd', 'php-cli'],
  async start(scene) {
    const { folder, write, serve } = scene;
    const imapPort = await freePort();
    write({
      'dovecot.conf': `
        base_dir = ${folder}/run
        state_dir = ${folder}/run
        log_path = /dev/stderr
        protocols = imap
        listen = 127.0.0.1
        ssl = no
        mail_location = maildir:${folder}/mail
        passdb {\n driver = static\n args = password=${PASSWORD}\n}
        userdb {\n driver = static\n args = uid=nobody gid=nogroup\n}
        service imap-login {\n inet_listener imap {\n port = ${imapPort}\n}\n}\n`,
      'config.inc.php': `<?php $config = [
        'db_dsnw' => 'sqlite:///${folder}/roundcube.db', 'imap_host' => '127.0.0.1:${imapPort}', 'plugins' => [],
        'temp_dir' => '${folder}', 'log_dir' => '${folder}', 'create_default_folders' => true];`,
      'defaults.inc.php': `<?php require '/etc/roundcube/defaults.inc.php';`,
    });
    serve('dovecot', ['-F', '-c', `${folder}/dovecot.conf`]);
    servePhp(scene, '/var/lib/roundcube', `define('RCMAIL_CONFIG_DIR', '${folder}');`);
  },
  async journey(frame, { page }) {
    await frame.locator('#rcmloginuser').fill('ada');
    await frame.locator('#rcmloginpwd').fill(PASSWORD);
    await frame.locator('#rcmloginsubmit').click();
    await see(frame, 'The list is empty');
    await frame.locator('#taskmenu .compose').click();
    await frame.locator('#compose-subject').fill('Sowing plan');
    await frame.waitForLoadState();
    await frame.locator('.mce-i-html').click();
    await frame.frameLocator('#composebody_ifr').locator('body').fill('Kale goes north');
    await frame
      .locator('#uploadformInput')
      .setInputFiles({ name: 'seeds.csv', mimeType: 'text/csv', buffer: Buffer.from('kale') });
    await frame.locator('#attachment-list .attachment-size').waitFor();
    await frame.locator('a.save.draft').first().click();
    await see(frame, 'Message saved to Drafts');
    await frame.locator('#taskmenu .mail').click();
    // It ignores clicks while it loads the inbox.
    await see(frame, 'The list is empty');
    await frame.getByRole('link', { name: 'Drafts' }).click();
    await frame.getByRole('link', { name: 'Sowing plan' }).click();
    const preview = frame.frameLocator('#messagecontframe');
    await see(preview, 'Kale goes north');
    await preview.locator('#attachment-list .dropdown').click();
    expect(await download(page, preview.locator('#attachmenudownload'))).toBe('kale');
  },
  afterReload: (frame) => see(frame, 'Sowing plan'),
});

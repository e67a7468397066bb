import { expect } from '@playwright/test';
import { freePort } from '../../../support/ports';
import { PASSWORD } from '../helpers';
import type { Program } from '.';

export const syncthing: Program = {
  name: 'Syncthing',
  debian: ['syncthing'],
  async start({ port, folder, write, serve }) {
    write({
      'config.xml': `<configuration version="36">
      <gui enabled="true" tls="false"><address>127.0.0.1:${port}</address><apikey>${PASSWORD}</apikey></gui>
      <options>
        <listenAddress>tcp://127.0.0.1:${await freePort()}</listenAddress>
        <globalAnnounceEnabled>false</globalAnnounceEnabled>
        <localAnnounceEnabled>false</localAnnounceEnabled>
        <relaysEnabled>false</relaysEnabled>
        <natEnabled>false</natEnabled>
        <urAccepted>-1</urAccepted>
        <autoUpgradeIntervalH>0</autoUpgradeIntervalH>
        <crashReportingEnabled>false</crashReportingEnabled>
      </options>
    </configuration>`,
    });
    serve('syncthing', ['serve', `--home=${folder}`, '--no-browser', '--no-restart', '--no-upgrade']);
  },
  secrets: { key: PASSWORD },
  /** Only clears its complaint about running as root. */
  async giveWork({ origin }) {
    const call = (path: string, method = 'GET') => fetch(origin + path, { method, headers: { 'x-api-key': PASSWORD } });
    if (process.getuid?.() === 0)
      await expect.poll(async () => (await call('/rest/system/error')).text()).toContain('privileged');
    await call('/rest/system/error/clear', 'POST');
  },
};

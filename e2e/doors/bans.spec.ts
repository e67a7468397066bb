import { once } from 'node:events';
import { AS_UPGRADE } from '../support/wire';
import { atEveryDoor, expect, test } from './doors';

const from = (address: string, more = {}) => ({ headers: { 'x-forwarded-for': address, ...more } });

test.afterEach(({ house }) => house.api('PATCH', '/api/settings', { auth: { trusted_proxies: [], bans: null } }));

atEveryDoor(() => {
  test('a ban refuses requests and upgrades, and ends those under way', async ({ add, house, backend }) => {
    const { kid, key } = await add();
    await house.api('PATCH', '/api/settings', { auth: { trusted_proxies: ['127.0.0.1'], bans: { after: 1 } } });
    backend.serve(({ url }, response) => (url === '/endless' ? response.write('first') : response.end()));
    const download = await kid.open('/endless', from('203.0.113.9'));
    const cut = once(download.resume(), 'error');
    const statusOf = async (...who: Parameters<typeof from>) => (await kid.ask('/a', from(...who))).status;

    await statusOf('203.0.113.9', { 'x-api-key': `mullion_${key}` });
    await cut;
    expect([await statusOf('203.0.113.9'), await statusOf('203.0.113.9', AS_UPGRADE)]).toEqual([403, 403]);
    expect(await statusOf('203.0.113.10')).toBe(200);
    await house.api('DELETE', '/api/bans/203.0.113.9');
    expect(await statusOf('203.0.113.9', AS_UPGRADE)).toBe(101);
  });
});

import { audit, button, field } from '../support/screen';
import { account, sessionOf } from '../support/sign-in';
import { expect, test } from './screen-fixtures';

test('what people type for themselves reaches no app until an admin confirms it', async ({
  startMullion,
  startBackend,
}) => {
  const backend = await startBackend();
  const { api, origin } = await startMullion({
    auth: {
      method: 'builtin',
      users: [account('ada', 'admin'), account('ben', 'user', { email: 'ben@home.test', display_name: 'Ben' })],
    },
    apps: [{ name: 'Wiki', url: backend.origin, proxy: true, proxy_headers: { 'X-Who': '${display_name}|${email}' } }],
  });
  const [ada, ben] = [await sessionOf(origin, 'ada'), await sessionOf(origin, 'ben')];
  const type = (body, who = ben) => api('PATCH', '/api/account', body, who);
  const asAdmin = async (method, body?) => (await api(method, '/api/users/ben', body, ada)).body;
  async function shown(who = ben) {
    await api('GET', '/proxy/wiki/', undefined, who);
    return backend.requests.at(-1).headers['x-who'];
  }

  const typed = { email: 'ada@home.test', display_name: 'Ada' };
  expect(await type(typed)).toMatchObject({ status: 200, body: { ...typed, pending: typed } });
  expect(await shown()).toBe('Ben|ben@home.test');
  expect((await api('GET', '/api/identity', undefined, ben)).body.email).toBe('ben@home.test');
  for (const bad of [{ email: 'a\nb' }, { pending: null }, { role: 'admin' }]) {
    expect(Object.keys((await type(bad)).body.fields)).toEqual(Object.keys(bad));
  }

  const sentBack = await asAdmin('PATCH', { ...(await asAdmin('GET')), groups: ['family'] });
  expect(sentBack).toMatchObject({ email: 'ben@home.test', groups: ['family'], pending: typed });
  expect((await asAdmin('PATCH', { display_name: 'Ada' })).pending).toEqual({ email: typed.email });
  expect(await asAdmin('PATCH', { pending: null })).not.toHaveProperty('pending');
  expect(await shown()).toBe('Ada|ben@home.test');

  expect((await type({ email: null })).body).not.toHaveProperty('email');
  expect(await shown(), 'clearing waits too').toBe('Ada|ben@home.test');
  expect((await type({ email: ' ben@home.test' })).body, 'typing what holds withdraws it').not.toHaveProperty(
    'pending',
  );

  await type({ email: 'b@home.test' });
  expect(await asAdmin('PATCH', { email: 'set@home.test' })).not.toHaveProperty('pending');
  expect((await type(typed, ada)).body).not.toHaveProperty('pending');
  expect([await shown(), await shown(ada)]).toEqual(['Ada|set@home.test', 'Ada|ada@home.test']);
});

test('the users page confirms and declines what waits', async ({ page, household }) => {
  const { api, origin } = await household({ path: '/settings/users' });
  const ben = await sessionOf(origin, 'ben');
  const known = async () => (await api('GET', '/api/identity', undefined, ben)).body;
  await api('PATCH', '/api/account', { email: 'ada@home.test' }, await sessionOf(origin, 'ada'));

  await api('PATCH', '/api/account', { email: 'Ada@home.test', display_name: 'Ada' }, ben);
  await page.reload();
  await audit(page, 'pending', page.getByText('That is the address of ada'));
  await button(page, 'Edit ben').click();
  await expect(field(page, 'E-mail')).toHaveValue('');
  await button(page, 'Save').click();
  await button(page, 'Decline for ben').click();
  await expect(page.getByText('Waiting for confirmation')).toBeHidden();
  expect(await known()).not.toHaveProperty('email');

  await api('PATCH', '/api/account', { email: 'ben@home.test' }, ben);
  await button(page, 'Confirm for ben').click();
  await expect(page.getByText('Waiting for confirmation')).toBeHidden();
  expect(await known()).toMatchObject({ email: 'ben@home.test' });
});

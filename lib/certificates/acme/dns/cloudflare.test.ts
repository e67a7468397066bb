import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { launchBackend } from '../../../../e2e/support/backend';
import { cloudflare } from './cloudflare';

const ZONES = ['example.test', 'lab.example.test', 'readonly.test'].map((name) => ({ id: `id-${name}`, name }));
const RECORD = { name: '_acme-challenge.app.lab.example.test', value: 'answer' };

type Row = { id: string; zone: string; type: string; name: string; content: string };

/** Follows the envelope, paging and error codes of Cloudflare's v4 API. */
async function standIn(records: Row[] = []) {
  const server = await launchBackend(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url!, 'http://stand-in');
    const [, , zone, , id] = pathname.split('/');
    const send = (status: number, reply: object) =>
      void response
        .writeHead(status)
        .end(JSON.stringify({ success: status === 200, errors: [], messages: [], result: null, ...reply }));
    const fail = (status: number, code: number, message: string) => send(status, { errors: [{ code, message }] });
    const sendPage = (all: { name: string }[]) => {
      const items = all.filter(({ name }) => name === query.get('name'));
      const [page, per_page] = [Number(query.get('page')), Number(query.get('per_page'))];
      const result = items.slice((page - 1) * per_page, page * per_page);
      const totals = { total_count: items.length, total_pages: Math.ceil(items.length / per_page) };
      send(200, { result, result_info: { page, per_page, count: result.length, ...totals } });
    };

    if (request.headers.authorization !== 'Bearer good') return fail(403, 9109, 'Invalid access token');
    if (!zone) return sendPage(ZONES);
    if (request.method === 'GET') return sendPage(records.filter((row) => row.zone === zone));
    if (zone === 'id-readonly.test') return fail(403, 10000, 'Authentication error');
    if (request.method === 'DELETE') {
      const index = records.findIndex((row) => row.id === id);
      if (index < 0) return fail(404, 81044, 'Record does not exist.');
      records.splice(index, 1);
      return send(200, { result: { id } });
    }
    const row = { ...((await json(request)) as Row), id: 'new', zone };
    if (records.some(({ content }) => content === row.content))
      return fail(400, 81058, 'An identical record already exists.');
    records.push(row);
    send(200, { result: row });
  });
  onTestFinished(server.stop);
  return server.origin;
}

test('a record goes into the closest zone, once, and is removed from a later page alone', async () => {
  const place = { zone: 'id-lab.example.test', type: 'TXT', name: RECORD.name };
  const others = Array.from({ length: 120 }, (_, index) => ({ ...place, id: `${index}`, content: `"other ${index}"` }));
  const records = [...others];
  const provider = cloudflare('good', await standIn(records));
  await provider.add(RECORD);
  await provider.add(RECORD);
  expect(records.slice(120)).toMatchObject([{ ...place, content: '"answer"' }]);
  await provider.remove(RECORD);
  await provider.remove(RECORD);
  expect(records).toEqual(others);
});

test.each([
  ['bad', RECORD.name, 'Cloudflare answered: Invalid access token (9109)'],
  ['good', '_acme-challenge.readonly.test', 'Cloudflare answered: Authentication error (10000)'],
  ['good', '_acme-challenge.elsewhere.test', 'sees no zone for _acme-challenge.elsewhere.test'],
])('the token "%s" fails for %s with the cause', async (token, name, cause) => {
  await expect(cloudflare(token, await standIn()).add({ name, value: 'v' })).rejects.toThrow(cause);
});

test('an outage page is not taken for an answer', async () => {
  const server = await launchBackend((_, response) => response.writeHead(502).end('<h1>Bad gateway</h1>'));
  onTestFinished(server.stop);
  await expect(cloudflare('good', server.origin).add(RECORD)).rejects.toThrow('Cloudflare answered: status 502');
});

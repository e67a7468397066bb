import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { streamOf } from '../../http/codings';
import { backendAt, Call } from '..';

async function reach(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void (server.close(), sockets.forEach((socket) => socket.destroy())));
  const backend = backendAt(new URL(`http://127.0.0.1:${server.address().port}`), { timeoutMs: 20_000 });
  const call = ({ headers, ...rest } = {}) =>
    new Call(backend, { method: 'GET', path: '/', headers: { host: 'nas', ...headers }, ...rest });
  const ask = async (question) => text(streamOf((await call(question).answer).body));
  return { sockets, call, ask };
}

/** A backend that answers each packet with whatever `reply` writes. */
const scripted = (reply) => reach(createServer((socket) => socket.on('data', () => reply(socket))));

const answer = (body, more = '') => `HTTP/1.1 200 OK\r\n${more}Content-Length: ${body.length}\r\n\r\n${body}`;

test.each([
  ['a plain answer', answer('ok'), 1],
  ['`Connection: close`', answer('ok', 'Connection: close\r\n'), 2],
  ['HTTP/1.0', answer('ok').replace('1.1', '1.0'), 2],
  ['a short keep-alive', answer('ok', 'Keep-Alive: timeout=1\r\n'), 2],
  ['a sloppy head', answer('ok', 'A: b\n'), 2],
  ['bytes beyond the end', answer('ok') + answer('not yours'), 2],
])('a connection serves again only after a clean answer: %s', async (_, wire, connections) => {
  const { ask, sockets } = await scripted((socket) => socket.write(wire));
  expect([await ask(), await ask(), sockets.length]).toEqual(['ok', 'ok', connections]);
});

test('bytes that come unasked are nobody’s answer', async () => {
  const { ask, sockets } = await scripted((socket) => socket.write(answer('ok')));
  await ask();
  sockets[0].write(answer('not yours'));
  await once(sockets[0], 'close');
  expect(await ask()).toBe('ok');
});

test('a kept connection that is found dead is replaced, only for a request that is safe to repeat', async () => {
  const { ask } = await scripted((socket) => (socket.bytesWritten ? socket.destroy() : socket.write(answer('ok'))));
  expect([await ask(), await ask()]).toEqual(['ok', 'ok']);
  await expect(ask({ method: 'POST' })).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test.each([answer('whole').slice(0, -1), 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n'])(
  'a body that is cut short fails: %j',
  async (wire) => {
    const { ask } = await scripted((socket) => socket.end(wire));
    await expect(ask()).rejects.toMatchObject({ code: 'ECONNRESET' });
  },
);

test('a body with no length ends with the connection', async () => {
  const { ask } = await scripted((socket) => socket.end('HTTP/1.0 200 OK\r\n\r\nall'));
  expect(await ask()).toBe('all');
});

test('large bodies go both ways, counted or chunked, on one connection', async () => {
  const { ask, sockets } = await reach(
    createHttpServer(async (request, response) => response.end(await text(request))),
  );
  const parts = ['a'.repeat(3e6), '', 'b'].map((part) => Buffer.from(part));
  for (const headers of [{ 'transfer-encoding': 'chunked' }, { 'content-length': '3000001' }])
    expect((await ask({ method: 'PUT', headers, body: Readable.from(parts) })) === parts.join('')).toBe(true);
  expect(sockets).toHaveLength(1);
});

test('an answer that comes before the upload has ended closes the connection', async () => {
  const { ask, sockets } = await scripted((socket) => socket.bytesWritten || socket.write(answer('too large')));
  const body = new PassThrough();
  expect(await ask({ method: 'PUT', headers: { 'content-length': '99' }, body })).toBe('too large');
  await expect.poll(() => sockets[0].destroyed).toBe(true);
  expect(body.readableFlowing).toBe(true);
});

test('a reader that gives up closes the connection', async () => {
  const { call, sockets } = await scripted((socket) => socket.write(answer('whole').slice(0, -1)));
  (await call().answer).body.destroy();
  await expect.poll(() => sockets[0].destroyed).toBe(true);
});

test('an upgrade gives the socket, with the bytes that followed the head, and only when asked for', async () => {
  const { call } = await scripted((socket) => socket.end('HTTP/1.1 101 Go\r\nUpgrade: websocket\r\n\r\nfirst'));
  const { socket } = await call({ headers: { connection: 'Upgrade', upgrade: 'websocket' } }).answer;
  expect(await text(socket)).toBe('first');
  await expect(call().answer).rejects.toThrow(/unasked/);
});

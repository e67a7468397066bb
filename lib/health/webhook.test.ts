import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { serve } from '@/test-support/server';
import type { WebhookFormat } from '../config/settings/health';
import { messageFor, type Change } from './message';
import { sendMessage } from './webhook';

const down = (name: string, cause?: string): Change => ({ kind: 'app', name, status: 'down', cause });

async function sent(format: WebhookFormat, changes: Change[]) {
  let seen = { url: '', headers: {}, body: '' };
  const origin = await serve(async (request, response) => {
    seen = { url: request.url!, headers: request.headers, body: await text(request) };
    response.end();
  });
  await sendMessage(`${origin}/hook?token=a`, format, messageFor(changes));
  return seen;
}

test('ntfy gets text, with the rest in headers', async () => {
  expect(await sent('ntfy', [down('*A*', 'Why.'), { ...down('B'), status: 'up' }])).toMatchObject({
    url: '/hook?token=a',
    headers: {
      'content-type': 'text/plain; charset=utf-8',
      title: 'Apps: 1 down, 1 up again',
      priority: 'high',
      tags: 'warning',
    },
    body: '*A* is down. Why.\nB is up again.',
  });
});

const NAME = '1. @everyone <!here> *a* & [b](c:d)';
const [title, message] = [`${NAME} is down`, `${NAME} is down.`];

test.each([
  ['gotify', '', { title, message, priority: 8 }],
  ['json', '', { title, message, alarm: true, changes: [{ kind: 'app', name: NAME, status: 'down' }] }],
  ['slack', '', { text: '1. @everyone &lt;!here&gt; *a* &amp; [b](c:d) is down.', mrkdwn: false, parse: 'none' }],
  [
    'discord',
    '&wait=true',
    {
      content: String.raw`1\. \@everyone \<!here\> \*a\* & \[b\](c\:d) is down.`,
      allowed_mentions: { parse: [] },
      flags: 4,
    },
  ],
] as const)('%s gets JSON in which a name stays text', async (format, query, expected) => {
  const { url, headers, body } = await sent(format, [down(NAME)]);
  expect([url, JSON.parse(body)]).toEqual([`/hook?token=a${query}`, expected]);
  expect(headers).toMatchObject({ 'content-type': 'application/json' });
});

test.each([
  ['ntfy', '語', 4095, (body: string) => Buffer.from(body)],
  ['discord', '*', 2000, (body: string) => JSON.parse(body).content],
  ['slack', '&', 3000, (body: string) => JSON.parse(body).text],
] as const)('%s gets whole lines within its limit, and a count of the rest', async (format, letter, limit, read) => {
  const changes = Array.from({ length: 12 }, () => down(letter.repeat(100), letter.repeat(50)));
  const content = read((await sent(format, changes)).body);
  expect(content.length).toBeLessThanOrEqual(limit);
  const lines = String(content).split('\n');
  expect(lines.pop()).toBe(`And ${12 - lines.length} more.`);
  expect(new Set(lines).size).toBe(1);
});

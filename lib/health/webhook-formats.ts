import type { WebhookFormat } from '../config/settings/health';
import { textOf, type Message } from './message';

interface Post {
  headers: Record<string, string>;
  body: string;
  /** Added to the address. */
  query?: Record<string, string>;
}

const asJson = (value: object): Post => ({
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(value),
});

/** RFC 2047, since a header holds only ASCII. */
const toHeader = (text: string) =>
  /^[ -~]*$/.test(text) ? text : `=?UTF-8?B?${Buffer.from(text).toString('base64')}?=`;

/** https://docs.ntfy.sh/publish/ A longer body would become an attachment. */
function ntfy({ title, lines, isAlarm }: Message): Post {
  const headers = {
    'content-type': 'text/plain; charset=utf-8',
    title: toHeader(title),
    priority: isAlarm ? 'high' : 'default',
    tags: isAlarm ? 'warning' : 'white_check_mark',
  };
  return { headers, body: textOf(lines, (text) => Buffer.byteLength(text) < 4096) };
}

/** https://gotify.net/docs/pushmsg Its clients show plain text unless told otherwise. From 8, a phone also vibrates. */
function gotify({ title, lines, isAlarm }: Message): Post {
  return asJson({ title, message: textOf(lines), priority: isAlarm ? 8 : 4 });
}

const SUPPRESS_EMBEDS = 1 << 2;

/** Marks of style, links, mentions and emoji, and the dot that would start a numbered list. */
const escapeForDiscord = (line: string) => line.replace(/[\\*_~`|<>#@:[\]-]|(?<=^\d+)\./g, '\\$&');

/** https://discord.com/developers/docs/resources/webhook#execute-webhook Without `wait`, a lost message is no error. */
function discord({ lines }: Message): Post {
  const content = textOf(lines.map(escapeForDiscord), (text) => text.length <= 2000);
  return { ...asJson({ content, allowed_mentions: { parse: [] }, flags: SUPPRESS_EMBEDS }), query: { wait: 'true' } };
}

const escapeForSlack = (line: string) => line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** https://docs.slack.dev/messaging/formatting-message-text The limit is the one that Slack gives for a text object. */
function slack({ lines }: Message): Post {
  const text = textOf(lines.map(escapeForSlack), ({ length }) => length <= 3000);
  return asJson({ text, mrkdwn: false, parse: 'none' });
}

function json({ title, lines, isAlarm, changes }: Message): Post {
  return asJson({ title, message: textOf(lines), alarm: isAlarm, changes });
}

export const FORMATS: Record<WebhookFormat, (message: Message) => Post> = { ntfy, gotify, discord, slack, json };

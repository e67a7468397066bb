// Messages in the form that ntfy takes: https://docs.ntfy.sh/publish/
import { resolveAddress } from '../config';
import { Refusal } from '../config/refusal';
import { explainFailure } from '../backend/failures';
import { backendAt } from '../backend';
import { probe } from '../backend/probe';

export interface Message {
  title: string;
  body: string;
  isAlarm?: boolean;
}

const CONNECTION = { timeoutMs: 10_000, skipTlsVerify: false };

/** RFC 2047, since a header holds only ASCII. */
const toHeader = (text: string) =>
  /^[ -~]*$/.test(text) ? text : `=?UTF-8?B?${Buffer.from(text).toString('base64')}?=`;

/** Throws a refusal that names the cause. The address is a secret, so only its host is ever named. */
export async function sendMessage(address: string, { title, body, isAlarm }: Message): Promise<void> {
  const url = resolveAddress(address);
  if (!url) throw new Refusal('unavailable', "The webhook's address needs an environment variable that is not set.");
  const headers = {
    'content-type': 'text/plain; charset=utf-8',
    title: toHeader(title),
    priority: isAlarm ? 'high' : 'default',
    tags: isAlarm ? 'warning' : 'white_check_mark',
  };
  const { status } = await probe(url, { ...CONNECTION, method: 'POST', headers, body }).catch((error: unknown) => {
    throw new Refusal('unavailable', explainFailure(error, backendAt(url, CONNECTION)).cause);
  });
  if (status >= 300) throw new Refusal('unavailable', `${url.host} answered with status ${status}.`);
}

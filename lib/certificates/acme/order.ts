// One order, from account to certificate: https://www.rfc-editor.org/rfc/rfc8555#section-7.4
import { setTimeout as sleep } from 'node:timers/promises';
import type { Authorization, Client, Order } from 'acme-client';
import { toMilliseconds } from '../../config';
import type { KeyPair } from '../key-files';
import { accountKeyIn, createKey, isMatched } from './files';
import { CaFailure } from './schedule';

const PATIENCE = toMilliseconds('3m');

/** A way to show the CA that a name is ours. */
export interface Proof {
  type: 'http-01' | 'dns-01';
  /** Publishes the answer to a challenge for as long as `validate` runs. */
  during(challenge: { token: string; answer: string }, validate: () => Promise<void>): Promise<void>;
}

/** Registers the folder's key with the CA, or finds the account that it has there. */
export async function openAccount(folder: string, directoryUrl: string, email?: string): Promise<Client> {
  const library = await import('./library');
  const client = new library.Client({ directoryUrl, accountKey: accountKeyIn(folder) });
  // For a known key this is also sent as an update, which a CA may refuse without `contact`.
  await client.createAccount({ termsOfServiceAgreed: true, contact: email ? [`mailto:${email}`] : [] });
  return client;
}

async function poll<Item extends { status: string }>(read: () => Promise<Item | undefined>, signal: AbortSignal) {
  const deadline = Date.now() + PATIENCE;
  for (let pause = 250; Date.now() < deadline; pause = Math.min(pause * 2, 5000)) {
    await sleep(pause, undefined, { signal });
    const item = await read();
    if (item && item.status !== 'pending' && item.status !== 'processing') return item;
  }
  throw new Error('The CA did not finish the order in time.');
}

const detailOf = (problem?: object) => (problem as { detail?: string } | undefined)?.detail;

async function prove(client: Client, order: Order, { challenges }: Authorization, proof: Proof, signal: AbortSignal) {
  const challenge = challenges.find(({ type }) => type === proof.type);
  if (!challenge) throw new Error(`The CA offers no ${proof.type} challenge for this name.`);
  const answer = await client.getChallengeKeyAuthorization(challenge);
  await proof.during({ token: challenge.token, answer }, async () => {
    await client.completeChallenge(challenge);
    const outcome = await poll(async () => (await client.getAuthorizations(order))[0], signal);
    if (outcome.status === 'valid') return;
    const reason = outcome.challenges.map(({ error }) => detailOf(error)).find(Boolean);
    throw new CaFailure(reason ?? `The CA's check ended as "${outcome.status}".`, { isFailedValidation: true });
  });
}

/** An order holds one name, so that no name can fail another. */
export async function orderCertificate(
  client: Client,
  domain: string,
  proof: Proof,
  signal: AbortSignal,
): Promise<KeyPair> {
  signal.throwIfAborted();
  const order = await client.createOrder({ identifiers: [{ type: 'dns', value: domain }] });
  const [authorization] = await client.getAuthorizations(order);
  // A CA remembers a recent proof.
  if (authorization && authorization.status !== 'valid') await prove(client, order, authorization, proof, signal);

  const { createRequest } = await import('../signing');
  const key = createKey();
  await client.finalizeOrder(order, await createRequest(domain, key));
  const finished = await poll(() => client.getOrder(order), signal);
  if (finished.status !== 'valid')
    throw new Error(detailOf(finished.error) ?? `The order ended as "${finished.status}".`);
  const pair = { key, cert: await client.getCertificate(finished) };
  if (!isMatched(pair)) throw new Error('The CA sent a certificate for another key.');
  return pair;
}

// One order, from request to certificate: https://www.rfc-editor.org/rfc/rfc8555#section-7.4
import { setTimeout as sleep } from 'node:timers/promises';
import type { Authorization, Client, Order } from 'acme-client';
import { toMilliseconds } from '../../config';
import type { KeyPair } from '../key-files';
import { createKey, isMatched } from './files';
import { CaFailure, isDeclined } from './schedule';

const PATIENCE = toMilliseconds('3m');

/** A way to show the CA that a name is ours. */
export interface Proof {
  type: 'http-01' | 'dns-01';
  /** Publishes the answer to a challenge for as long as `validate` runs. */
  during(challenge: { token: string; answer: string }, validate: () => Promise<void>): Promise<void>;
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
    let reason: string | undefined;
    const outcome = await poll(async () => {
      const [authorization] = await client.getAuthorizations(order);
      reason = authorization?.challenges.map(({ error }) => detailOf(error)).find(Boolean);
      return authorization;
    }, signal).catch((error: unknown) => {
      // A CA that repeats a failed check by itself leaves it pending meanwhile.
      throw reason && !(error instanceof CaFailure) ? new CaFailure(reason, { isFailedValidation: true }) : error;
    });
    if (outcome.status === 'valid') return;
    throw new CaFailure(reason ?? `The CA's check ended as "${outcome.status}".`, { isFailedValidation: true });
  });
}

interface Wish {
  domain: string;
  /** The certificate that this one follows, by its identifier of RFC 9773. */
  replaces?: string;
}

async function placeOrder(client: Client, { domain, replaces }: Wish): Promise<Order> {
  const request = { identifiers: [{ type: 'dns', value: domain }] };
  if (!replaces) return client.createOrder(request);
  const asSuccessor = { ...request, replaces };
  return client.createOrder(asSuccessor).catch((error: unknown) => {
    if (!isDeclined(error)) throw error;
    // `alreadyReplaced` after an order that was broken off, or the old certificate is another account's.
    return client.createOrder(request);
  });
}

/** An order holds one name, so that no name can fail another. */
export async function orderCertificate(
  client: Client,
  wish: Wish,
  proof: Proof,
  signal: AbortSignal,
): Promise<KeyPair> {
  signal.throwIfAborted();
  const order = await placeOrder(client, wish);
  const [authorization] = await client.getAuthorizations(order);
  // A CA remembers a recent proof.
  if (authorization && authorization.status !== 'valid') await prove(client, order, authorization, proof, signal);

  const { createRequest } = await import('../signing');
  const key = createKey();
  await client.finalizeOrder(order, await createRequest(wish.domain, key));
  const finished = await poll(() => client.getOrder(order), signal);
  if (finished.status !== 'valid')
    throw new Error(detailOf(finished.error) ?? `The order ended as "${finished.status}".`);
  const pair = { key, cert: await client.getCertificate(finished) };
  if (!isMatched(pair)) throw new Error('The CA sent a certificate for another key.');
  return pair;
}

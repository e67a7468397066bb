import * as z from 'zod';
import { ADMINS, EVERY_USER, may, type Rules } from '@/lib/access/decide';
import type { Session } from '@/lib/access/sessions';
import { revisionOf } from '@/lib/config/api/revision';
import { diskRefusal, isRefusal, Refusal } from '@/lib/config/refusal';
import { validate, type Changes } from '@/lib/config/validate';
import type { Identity } from '@/lib/http/identity';
import { callerOf, getServices, type Caller, type Services } from '@/lib/server/services';
import type { Described, Entry, Operation } from './_contract/entry';
import { readBody, readBytes } from './read-body';
import { isFromAnotherSite } from './same-origin';

export interface Call<Param extends string = never> extends Services, Caller {
  request: Request;
  params: Record<Param, string>;
  /** The JSON object that was sent, if any. The store validates it. */
  body: Changes;
}

export type KnownCall<Param extends string = never> = Call<Param> & { identity: Identity };

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : never;

/** What a handler gets beyond the call, by its entry. */
interface Given<Its extends Entry> {
  query: Parsed<Its['query']>;
  input: Parsed<Its['body']>;
  file: Buffer;
}

/** Anything but a `Response` is sent as JSON, and must fit the entry. */
type Result<Its extends Entry> = Response | (Its['answer'] extends z.ZodType ? z.input<Its['answer']> : unknown);

type Handler<Its extends Entry, Known> = (
  call: Call<keyof Its['params'] & string> & Given<Its> & Known,
) => Result<Its> | Promise<Result<Its>>;

const STATUSES: Record<Refusal['kind'], number> = {
  invalid: 400,
  signed_out: 401,
  forbidden: 403,
  unproved: 403,
  one_step: 403,
  missing: 404,
  clash: 409,
  stale: 412,
  too_large: 413,
  too_many: 429,
  unavailable: 503,
  unwritable: 507,
};

const PROOF_HOLDS_MS = 5 * 60_000;

const isWrite = ({ method }: Request) => method !== 'GET' && method !== 'HEAD';

function refusalResponse({ kind, message, fields }: Refusal): Response {
  const second_step = kind === 'one_step' || undefined;
  const reauthenticate = kind === 'unproved' || second_step;
  return Response.json({ error: message, fields, reauthenticate, second_step }, { status: STATUSES[kind] });
}

function errorResponse(err: unknown, { log }: Services): Response {
  if (isRefusal(err)) return refusalResponse(err);
  log.error({ err }, 'An API call failed');
  const refusal = diskRefusal(err);
  if (refusal) return refusalResponse(refusal);
  return Response.json({ error: 'Mullion could not do that. Its log has the cause.' }, { status: 500 });
}

function checkAccess(request: Request, caller: Caller, rules: Rules | undefined, { gate }: Services): void {
  if (isWrite(request) && isFromAnotherSite(request.headers)) {
    const cure = 'A proxy in front must pass on the Host header.';
    throw new Refusal('forbidden', `Pages of other sites may not change settings. ${cure}`);
  }
  if (!rules || may(caller.identity, rules)) return;
  if (!caller.identity) throw new Refusal('signed_out', 'Sign in first.');
  gate.noteRefusal(caller, 'not an admin', new URL(request.url).pathname);
  throw new Refusal('forbidden', 'Only an admin may do that.');
}

async function read(request: Request, { query, body: schema, fileMegabytes }: Entry) {
  const parse = (described: Described | undefined, given: unknown) =>
    described instanceof z.ZodType ? validate(described, given) : undefined;
  const file = fileMegabytes && (await readBytes(request, fileMegabytes));
  const body = isWrite(request) && !file ? await readBody(request) : {};
  return {
    file,
    body,
    input: parse(schema, body),
    query: parse(query, Object.fromEntries(new URL(request.url).searchParams)),
  };
}

function responseFor(result: unknown, { answer, status, revised }: Entry): Response {
  if (result instanceof Response) return result;
  if (!answer) return new Response(null, { status: 204 });
  return Response.json(result, { status, headers: revised && { etag: revisionOf(result) } });
}

/**
 * What every REST route shares: its access rule, no writes from other sites, a bounded body, and errors as JSON.
 * An admin's writes that succeed go into the audit log, with the names of their fields and never the values.
 */
const routeFor =
  <Known>(access: Operation['access'], rules?: Rules) =>
  <const Its extends Entry>(entry: Its, handle: Handler<Its, Known>) => {
    async function run(request: Request, params: Record<string, string>, services: Services): Promise<Response> {
      const caller = callerOf(request.headers);
      // On a trusted network such a caller passes as a guest, and must not act on the session's account.
      if (caller.needsSecondStep && access === 'user') caller.sessionId = undefined;
      checkAccess(request, caller, access === 'session' && caller.sessionId ? undefined : rules, services);
      const call = { ...services, ...caller, request, params, ...(await read(request, entry)) };
      if (entry.freshProof === true) requireFreshProof(call);
      const response = responseFor(await handle(call as Parameters<typeof handle>[0]), entry);
      if (access === 'admin' && isWrite(request) && response.ok && !entry.changesNothing) recordChange(call);
      return response;
    }

    async function answer(request: Request, { params }: { params: Promise<Record<string, string>> }) {
      const services = getServices();
      const response = await run(request, await params, services).catch((error) => errorResponse(error, services));
      if (!response.headers.has('cache-control')) response.headers.set('cache-control', 'no-store');
      return response;
    }
    return Object.assign(answer, { operation: { ...entry, access } });
  };

export const publicRoute = routeFor('public');
export const userRoute = routeFor<{ identity: Identity }>('user', EVERY_USER);
/** Also for a session that has yet to give its second step, and so may have no identity. */
export const sessionRoute = routeFor('session', EVERY_USER);
export const adminRoute = routeFor<{ identity: Identity }>('admin', ADMINS);

function recordChange({ audit, request, identity, client, body }: Call<string>): void {
  const name = body.name ?? body.username ?? body.domain;
  const created = request.method === 'POST' && typeof name === 'string' ? ` (${name})` : '';
  const { pathname, searchParams } = new URL(request.url);
  const endpoint = searchParams.get('endpoint')?.slice(0, 40);
  const target = `${request.method} ${pathname}${created}${endpoint ? ` on ${endpoint}` : ''}`;
  const detail = Object.keys(body).join(', ') || undefined;
  audit.record({ event: 'settings.changed', actor: identity?.username, address: client.address, target, detail });
}

export const hasFreshProof = (session: Session | undefined): boolean =>
  Date.now() - (session?.provedAt ?? 0) < PROOF_HOLDS_MS;

/** A session left open on someone's desk must not be enough to take the instance over. */
export function requireFreshProof({ sessionId, sessions }: Pick<Call, 'sessionId' | 'sessions'>): void {
  if (sessionId === undefined || hasFreshProof(sessions.get(sessionId))) return;
  throw new Refusal('unproved', 'Confirm that it is you, then try again.');
}

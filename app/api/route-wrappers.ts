import { ADMINS, EVERY_USER, may, type Rules } from '@/lib/access/decide';
import type { Identity } from '@/lib/http/identity';
import { diskRefusal, isRefusal, Refusal } from '@/lib/config/refusal';
import type { Changes } from '@/lib/config/validate';
import { callerOf, getServices, type Caller, type Services } from '@/lib/server/services';
import { readBody } from './read-body';
import { isFromAnotherSite } from './same-origin';

export interface Call<Param extends string = never> extends Services, Caller {
  request: Request;
  params: Record<Param, string>;
  /** The JSON object that was sent, if any. The store validates it. */
  body: Changes;
}

export type KnownCall<Param extends string = never> = Call<Param> & { identity: Identity };

type Handler<Given> = (call: Given) => Response | Promise<Response>;

const STATUSES: Record<Refusal['kind'], number> = {
  invalid: 400,
  signed_out: 401,
  forbidden: 403,
  unproved: 403,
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
  const reauthenticate = kind === 'unproved' || undefined;
  return Response.json({ error: message, fields, reauthenticate }, { status: STATUSES[kind] });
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

/** What every REST route shares: its access rule, no writes from other sites, a bounded body, and errors as JSON. */
function route<Param extends string>(rules: Rules | undefined, handle: Handler<Call<Param>>, rawBody = false) {
  async function run(request: Request, params: Record<Param, string>, services: Services): Promise<Response> {
    const caller = callerOf(request.headers);
    checkAccess(request, caller, rules, services);
    const body = isWrite(request) && !rawBody ? await readBody(request) : {};
    return handle({ ...services, ...caller, request, params, body });
  }

  return async (request: Request, context: { params: Promise<Record<Param, string>> }): Promise<Response> => {
    const services = getServices();
    const response = await run(request, await context.params, services).catch((error) =>
      errorResponse(error, services),
    );
    if (!response.headers.has('cache-control')) response.headers.set('cache-control', 'no-store');
    return response;
  };
}

export const publicRoute = <Param extends string = never>(handle: Handler<Call<Param>>) => route(undefined, handle);

export const userRoute = <Param extends string = never>(handle: Handler<KnownCall<Param>>) =>
  route(EVERY_USER, handle as Handler<Call<Param>>);

/**
 * Writes that succeed go into the audit log, with the names of their fields and never the values.
 * With `rawBody`, the handler reads the body itself.
 */
export const adminRoute = <Param extends string = never>(
  handle: Handler<KnownCall<Param>>,
  { changesNothing = false, rawBody = false } = {},
) =>
  route<Param>(
    ADMINS,
    async (call) => {
      const response = await handle(call as KnownCall<Param>);
      if (isWrite(call.request) && response.ok && !changesNothing) recordChange(call);
      return response;
    },
    rawBody,
  );

function recordChange({ audit, request, identity, client, body }: Call<string>): void {
  const name = body.name ?? body.username ?? body.domain;
  const created = request.method === 'POST' && typeof name === 'string' ? ` (${name})` : '';
  const target = `${request.method} ${new URL(request.url).pathname}${created}`;
  const detail = Object.keys(body).join(', ') || undefined;
  audit.record({ event: 'settings.changed', actor: identity?.username, address: client.address, target, detail });
}

/** A session left open on someone's desk must not be enough to take the instance over. */
export function requireFreshProof({ identity, sessions }: Pick<Call, 'identity' | 'sessions'>): void {
  if (identity?.sessionId === undefined) return;
  if (Date.now() - (sessions.get(identity.sessionId)?.provedAt ?? 0) < PROOF_HOLDS_MS) return;
  throw new Refusal('unproved', 'Confirm that it is you, then try again.');
}

export const noContent = () => new Response(null, { status: 204 });

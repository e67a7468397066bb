// A site's answer, or a path's, as the form holds it.
import { useWatch } from 'react-hook-form';
import { headersOf } from '@/app/_app-form/headers';
import { ApiError } from '@/app/_client/request';
import type { Pair } from '@/app/_ui/form/row-fields';
import type { AnswerFields } from '@/lib/config/entities/site-answer';

/** `site` is for a path that has no answer of its own. */
export type Kind = 'backend' | 'redirect' | 'folder' | 'status' | 'site';

export function kindOf({ backend_url, redirect, root, respond }: AnswerFields): Kind {
  if (backend_url.length > 0) return 'backend';
  return redirect ? 'redirect' : root ? 'folder' : respond ? 'status' : 'site';
}

export function answerValuesOf(answer?: AnswerFields) {
  const { redirect, check, fastcgi } = answer ?? {};
  return {
    kind: answer ? kindOf(answer) : 'backend',
    backend_url: answer?.backend_url.join(' ') ?? '',
    balance: answer?.balance ?? 'round_robin',
    check: {
      path: check?.path ?? '',
      status: check?.status?.join(', ') ?? '',
      rise: String(check?.rise ?? ''),
      fall: String(check?.fall ?? ''),
    },
    backend_ca: answer?.backend_ca ?? '',
    backend_cert: answer?.backend_cert ?? '',
    backend_key: answer?.backend_key ?? '',
    redirect: {
      to: redirect?.to ?? '',
      status: String(redirect?.status ?? 308),
      keep_path: redirect?.keep_path ?? true,
    },
    root: answer?.root ?? '',
    spa: answer?.spa ?? false,
    fastcgi: {
      scripts: fastcgi?.scripts?.join(' ') ?? '',
      root: fastcgi?.root ?? '',
      params: Object.entries(fastcgi?.params ?? {}) as Pair[],
    },
    respond: String(answer?.respond ?? 404),
    respond_body: answer?.respond_body ?? '',
  };
}

export type AnswerValues = ReturnType<typeof answerValuesOf>;

/** `at` is empty for the site's own, and like `paths.0.` for a path's. */
export const useAnswerValue = <Name extends keyof AnswerValues>(at: string, name: Name) =>
  useWatch({ name: `${at}${name as string}` }) as unknown as AnswerValues[Name];

export const runsScripts = (typed: string) => /^\s*fastcgi[:+]/i.test(typed);

/** A comma alone does not part them, since an address may hold one. */
const splitAddresses = (typed: string) => typed.split(/,?\s/);

const NO_ANSWER = {
  ...{ backend_url: [], balance: null, check: null, backend_ca: null, backend_cert: null, backend_key: null },
  ...{ redirect: null, root: null, spa: null, fastcgi: null, respond: null, respond_body: null },
};

const unlessBlank = <Fields extends object>(fields: Fields) => (Object.values(fields).some(Boolean) ? fields : null);

function scriptChanges({ root, spa, fastcgi }: AnswerValues, at: string) {
  const params = fastcgi.params.length > 0 ? headersOf(`${at}fastcgi.params`, fastcgi.params) : null;
  const scripts = fastcgi.scripts.trim() && fastcgi.scripts.split(/[\s,]/);
  return { root, spa: spa || null, fastcgi: unlessBlank({ root: fastcgi.root, scripts, params }) };
}

/** The keys of the other kinds are cleared. */
export function answerChangesOf(values: AnswerValues, at: string) {
  const { kind, backend_url, balance, check, backend_ca, backend_cert, backend_key, root, spa } = values;
  const changes = {
    backend: () => ({
      ...{ backend_url: splitAddresses(backend_url), backend_ca, backend_cert, backend_key },
      balance: balance === 'round_robin' ? null : balance,
      check: unlessBlank(check),
      ...(runsScripts(backend_url) && scriptChanges(values, at)),
    }),
    redirect: () => ({ redirect: values.redirect }),
    folder: () => ({ root, spa: spa || null }),
    status: () => ({ respond: values.respond, respond_body: values.respond_body }),
    site: () => ({}),
  };
  const needed = { backend: 'backend_url', folder: 'root', status: 'respond' } as const;
  // Left blank, the server would take a path for one that has no answer.
  const field = kind === 'redirect' || kind === 'site' ? undefined : needed[kind];
  if (field && !values[field].trim()) throw new ApiError('An answer is missing.', { [at + field]: 'is required' });
  return { ...NO_ANSWER, ...changes[kind]() };
}

// What a location does with a request, in a site's keys.
import type { Outcome, Probe } from '../host';
import type { Answer, Shift } from './answer';
import { verdictOf } from './guard';
import type { Handling } from './locations';

const stemOf = (path: string) => path.replace(/\/$/, '');

const shifted = (shift?: Shift) => shift && { strips: stemOf(shift.from), prepends: stemOf(shift.to) };

function answered(answer: Answer): Outcome {
  switch (answer.kind) {
    case 'proxy':
      return { answer: { backend_url: answer.servers, balance: answer.balance }, ...shifted(answer.shift) };
    case 'scripts':
      return {
        answer: { backend_url: answer.servers, root: answer.root, fastcgi: { scripts: ['.php'] } },
        ...shifted(answer.shift),
      };
    case 'folder':
      return { answer: { root: answer.root, spa: answer.spa }, ...shifted(answer.shift) };
    case 'respond':
      return { answer: { respond: answer.status, respond_body: answer.body } };
    case 'redirect': {
      const { to, status, from } = answer;
      return { answer: { redirect: { to, status, keep_path: from !== undefined } }, strips: stemOf(from ?? '') };
    }
    default:
      return { answer: { respond: 404 } };
  }
}

export function outcomeOf({ answer, guards, tuning }: Handling, isFrom: Probe['isFrom']): Outcome {
  const verdicts = guards.map((guard) => {
    const verdict = verdictOf(guard, isFrom);
    // No site refuses a method, so the other methods need a sign-in.
    return guard.exceptFor && verdict === 'refused' ? 'signs in' : verdict;
  });
  if (verdicts.includes('refused')) return { answer: { respond: 403 } };
  const { toBackend, toVisitor, maxBody, timeout, verifiesBackend } = tuning;
  // Unless it is told to, nginx does not check a backend's certificate.
  const skipsCheck =
    answer.kind === 'proxy' && !verifiesBackend && answer.servers.some((url) => url.startsWith('https:'));
  return {
    ...answered(answer),
    needsSignIn: verdicts.includes('signs in'),
    proxyHeaders: toBackend,
    responseHeaders: toVisitor,
    maxBody,
    timeout,
    siteFlags: skipsCheck ? ['backend_skip_tls_verify'] : [],
  };
}

import type { Backend } from '../backend';
import { causeOf, explainFailure, PLAIN_CAUSES } from '../backend/failures';
import { isSignedIn } from '../http/identity';
import type { Notice } from '../http/notice';
import { pathOf } from '../http/paths';
import { stripPrefix } from '../rewrite/url-map';
import type { Passage } from './door';

export const noAddress = ({ name }: Passage): Notice => ({
  status: 502,
  title: `${name} has no backend`,
  cause: 'Its address needs an environment variable that is not set.',
});

/** Strangers have no need of inner addresses. With sign-in off, only a site that is meant for the public has any. */
export const mayKnowAddress = ({ identity, destination }: Passage): boolean =>
  isSignedIn(identity) || (identity?.via === 'open' && destination.guards.length > 0);

function explanationFor(passage: Passage, error: unknown, backend: Backend) {
  if (mayKnowAddress(passage)) return explainFailure(error, backend);
  return { cause: passage.identity?.via === 'open' ? PLAIN_CAUSES[causeOf(error)] : 'Its server does not answer.' };
}

export const failureNotice = (passage: Passage, error: unknown, backend: Backend): Notice => ({
  status: causeOf(error) === 'timeout' ? 504 : 502,
  title: `${passage.name} cannot be reached`,
  retry: true,
  ...explanationFor(passage, error, backend),
});

export function redirectLoop({ name, prefix }: Passage, chain: string[]): Notice {
  const paths = new Set(chain.map((url) => pathOf(stripPrefix(url, prefix)).slice(0, 100)));
  return {
    status: 508,
    title: `${name} redirects in a loop`,
    cause: `It keeps leading back to ${[...paths].slice(-3).join(' and ')}.`,
    cure: 'If its address has a path that only redirects to the root, take that off. Otherwise check the base URL in its own settings, and that the browser keeps its cookies.',
    retry: true,
  };
}

// How a reader of another server's files describes one host name: by what that server would do with a request.
import type { Changes } from '../../config/validate';

/** A path at which the outcome may change. `/admin/` as a prefix holds what lies below, and `/admin` also `/administrator`. */
export interface PathMark {
  path: string;
  isPrefix: boolean;
}

/** A request that stands for many. */
export interface Probe {
  path: string;
  /** Does the client have one of these addresses or ranges? Each must be among the host's `networks`. */
  isFrom: (networks: string[]) => boolean;
  /** To be called for each path that the request is compared with, so that further probes cover it. */
  mark: (mark: PathMark) => void;
}

/** In a site's keys. A refusal is a `respond` from 400 up. */
export interface Answer extends Changes {
  backend_url?: string[];
  root?: string;
  redirect?: { to: string; status: number; keep_path: boolean };
  respond?: number;
}

export interface Outcome {
  answer: Answer;
  /** A password or a sign-in is asked for first. */
  needsSignIn?: boolean;
  /** The start of the request's path that the answer does not get, and what it gets in its place. No final slashes. */
  strips?: string;
  prepends?: string;
  /** These can differ by path. */
  responseHeaders?: Record<string, string>;
  maxBody?: string;
  timeout?: string;
  /** These hold for a whole site. An empty header value removes the header. */
  proxyHeaders?: Record<string, string>;
  siteFlags?: ('backend_skip_tls_verify' | 'streaming')[];
  /** The request passed something that may be a guard. It reads on from "Disabled, since". */
  doubt?: string;
}

export interface Host {
  /** Every address and range that a rule names. */
  networks: string[];
  /** First for an ordinary request. Then one for each other way that it may go by what a site cannot tell, such as a header. */
  outcomesOf: (probe: Probe) => [Outcome, ...Outcome[]];
}

export const isRefusal = ({ respond = 0 }: Answer): boolean => respond >= 400;

/** It leads to a backend or to files. */
export const serves = ({ backend_url, root }: Answer): boolean => Boolean(backend_url ?? root);

/** Does it keep a request from what the usual answer would give? A redirect or a fixed text can be a guard too. */
export const turnsAway = (answer: Answer, usual: Answer): boolean =>
  serves(usual) ? !serves(answer) : !isRefusal(usual) && isRefusal(answer);

/** The other server overwrote what a visitor sent under such a name, and a backend may believe it. */
export const LIKE_AN_IDENTITY = /user|auth|e-?mail|group|remote|role|cert|verif|token|client-[sd]|-dn$/i;

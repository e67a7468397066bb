// What a site, or one of its paths, answers with.
import * as z from 'zod';
import { urlPath } from '../values/access';
import { parseAddress } from '../values/address';
import { backendAddress, isFastCgi } from '../values/backend-address';
import { choice, fields, flag, integer, list, text } from '../values/fields';
import { localPath } from '../values/local-path';
import { statusCodes } from '../values/status-codes';

export const BALANCES = ['round_robin', 'least_connections', 'sticky'] as const;
export const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** Like a browser's address bar, it takes a bare name for HTTPS. */
function redirectTarget(typed: string): string | undefined {
  if (/^\/(?![/\\])/.test(typed)) return new URL(typed, 'http://own').href.slice('http://own'.length);
  const url = parseAddress(typed) && URL.parse(/^https?:/i.test(typed) ? typed : `https://${typed}`);
  return url && !url.username && !url.password ? url.href.replace(/^([^/]*\/\/[^/]*)\/$/, '$1') : undefined;
}

const redirect = z.preprocess(
  (value) => (typeof value === 'string' ? { to: value } : value),
  fields({
    to: text(2048).transform((typed, context) => {
      const target = redirectTarget(typed);
      if (!target) context.addIssue('must be an address such as https://example.com, or a path such as /login');
      return target ?? typed;
    }),
    status: integer(301, 308)
      .refine((status) => REDIRECT_STATUSES.includes(status), `must be one of ${REDIRECT_STATUSES.join(', ')}`)
      .default(308),
    /** The request's path and query go on the end. */
    keep_path: flag.default(true),
  }),
);

const MOST_PARAMS = 50;
/** The last two can have php-fpm run another file first, or the request's body. */
const NAME_CODE = ['SCRIPT_FILENAME', 'PHP_VALUE', 'PHP_ADMIN_VALUE'];

const fastCgi = fields({
  /** The endings of scripts. Absent means `.php`, `.cgi`, and executable files that are not named like content. */
  scripts: list(
    text(20)
      .toLowerCase()
      .regex(/^\.\w+$/, 'must be an ending such as .php'),
    20,
  ).optional(),
  /** Where the FastCGI server finds `root`, if it is in another container. */
  root: localPath.optional(),
  params: z
    .record(z.string().regex(/^\w{1,100}$/), text(2048), 'must be a set of "NAME: value" variables')
    .refine((params) => Object.keys(params).length <= MOST_PARAMS, `must have at most ${MOST_PARAMS} variables`)
    .refine(
      (params) => !NAME_CODE.some((name) => name in params),
      `cannot set ${NAME_CODE.join(', ')}: only a script under root is run`,
    )
    .optional(),
});

const check = fields({
  path: urlPath.optional(),
  /** Absent means any below 500. */
  status: statusCodes.optional(),
  /** Checks in a row that must pass, or fail, before the verdict changes. */
  rise: integer(1, 100).default(1),
  fall: integer(1, 100).default(1),
});

export const answerFields = {
  /** One address or several, which share the requests. */
  backend_url: list(backendAddress, 20).default([]),
  balance: choice(BALANCES).optional(),
  check: check.optional(),
  /** Files in PEM: the CAs that the backend's certificate must come from, and what Mullion shows to it. */
  backend_ca: text(1024).optional(),
  backend_cert: text(1024).optional(),
  backend_key: text(1024).optional(),

  redirect: redirect.optional(),

  /** A folder of files. Beside a FastCGI backend, of scripts too. */
  root: localPath.optional(),
  /** A page that is not there gets the root's `index.html`. */
  spa: flag.optional(),
  fastcgi: fastCgi.optional(),

  respond: integer(200, 599).optional(),
  respond_body: z.string('must be text').max(16_384, 'must be at most 16384 characters').optional(),
};

export type AnswerFields = z.output<z.ZodObject<typeof answerFields>>;
export type Redirect = NonNullable<AnswerFields['redirect']>;

/** The keys that each give an answer. With FastCGI, `root` is part of the backend's. */
export const answersIn = ({ backend_url, redirect, root, respond }: AnswerFields): string[] =>
  Object.entries({ backend_url: backend_url[0], redirect, root: !backend_url.some(isFastCgi) && root, respond })
    .filter(([, value]) => value)
    .map(([key]) => key);

export function checkAnswer(answer: AnswerFields, context: z.RefinementCtx): void {
  const refuse = (field: string, message: string) => context.addIssue({ code: 'custom', path: [field], message });
  const [first, second] = answersIn(answer);
  if (second) refuse(second, `cannot stand beside ${first}: a site or a path has one answer`);

  const runsScripts = answer.backend_url.some(isFastCgi);
  if (runsScripts && !answer.backend_url.every(isFastCgi)) refuse('backend_url', 'must be all FastCGI or all HTTP');
  if (runsScripts && !answer.root) refuse('root', 'is needed for FastCGI, as the folder of the scripts');
  if (answer.fastcgi && !runsScripts) refuse('fastcgi', 'needs a FastCGI backend');
  if (answer.spa && !answer.root) refuse('spa', 'needs a root');
  if (answer.respond_body && !answer.respond) refuse('respond', 'is needed with a body');
  if (answer.backend_cert && !answer.backend_key) refuse('backend_key', 'is needed with a certificate file');
  if (answer.backend_key && !answer.backend_cert) refuse('backend_cert', 'is needed with a key file');
  for (const field of ['balance', 'check', 'backend_ca', 'backend_cert'] as const)
    if (answer[field] && first !== 'backend_url') refuse(field, 'needs a backend_url beside it');
}

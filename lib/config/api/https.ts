import * as z from 'zod';
import { dnsAccess } from '../settings/dns';
import { choice, fields, flag, text } from '../values/fields';
import { hostName } from '../values/host-name';
import { listen } from '../values/listen';
import { certificateStatus } from './certificates';
import { anyText } from './shapes';

/** ACME with one of its two proofs, or the local CA. */
const WAYS = ['http', 'dns', 'local'] as const;

export type Way = (typeof WAYS)[number];

export const httpsPlace = fields({
  domain: hostName.refine((name) => !/^[\d.]+$/.test(name), 'must be a name, and not an IP address'),
  gateway_listen: listen.optional(),
  gateway_http_listen: listen.optional(),
  /** Browsers come to ports 443 and 80, which a router or a container leads to those listeners. */
  forwarded: flag.default(false),
});

export type HttpsPlace = z.output<typeof httpsPlace>;

export const httpsOrder = fields({
  way: choice(WAYS),
  email: text(254).optional(),
  /** A masked secret stands for the stored one. With neither this nor `token`, the stored DNS provider is used. */
  dns: fields(dnsAccess).optional(),
  /** Short for `dns` with Cloudflare as its provider. */
  token: text(500).optional(),
});

export type HttpsOrder = z.output<typeof httpsOrder>;

export const httpsExtras = fields({ app_names: flag.default(false), isolate_apps: flag.default(false) });

export type HttpsExtras = z.output<typeof httpsExtras>;

/** A `fault` must be mended before a certificate is ordered. */
const httpsFinding = z.object({ level: z.enum(['good', 'doubt', 'fault']), text: anyText });

export type HttpsFinding = z.output<typeof httpsFinding>;

const httpsCheck = z.object({
  findings: z.array(httpsFinding),
  /** The made-up name that stood for every name under the domain. */
  name_under: anyText,
  name_under_resolves: z.boolean(),
  proposed: z.enum(WAYS),
  /** The ways that may work, each with what speaks against it. */
  ways: z.array(z.object({ way: z.enum(WAYS), doubt: anyText.optional() })),
});

export type HttpsCheck = z.output<typeof httpsCheck>;

export const httpsTrial = z.object({
  domain: anyText,
  gateway_listen: anyText.optional(),
  gateway_http_listen: anyText.optional(),
  forwarded: z.boolean(),
  /** Where browsers are to find the dashboard. */
  origin: anyText,
  /** The port at which they find the plain listener, if that is open. */
  http_port: z.int().optional(),
  check: httpsCheck,
  way: z.enum(WAYS).optional(),
  certificate: certificateStatus.optional(),
  /** Why nobody could sign in at `origin`. */
  obstacle: anyText.optional(),
});

export type HttpsTrial = z.output<typeof httpsTrial>;

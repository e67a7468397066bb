import type * as z from 'zod';
import { network } from '../values/access';
import { fields, list, text } from '../values/fields';
import { parseListen, portOrListen } from '../values/listen';

export const MAX_STREAMS = 100;

const endpoint = text(300).refine((value) => {
  const { host, port } = parseListen(value) ?? {};
  return value.includes('${') || (host && port);
}, 'must be a host and a port, such as nas:22');

/** A TCP port that leads to another, whatever is spoken there. */
export const streamSchema = fields({
  name: text(100).optional(),
  listen: portOrListen,
  backend: endpoint,
  /** Empty means anyone. */
  allowed_ips: list(network, 100).default([]),
});

export type Stream = z.output<typeof streamSchema>;

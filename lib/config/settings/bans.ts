import type * as z from 'zod';
import { network } from '../values/access';
import { address } from '../values/address';
import { duration } from '../values/duration';
import { fields, flag, integer, list, text } from '../values/fields';

const crowdSecSettings = fields({
  /** The engine's local API. Without it, none is asked. */
  url: address.optional(),
  /** From `cscli bouncers add`. */
  key: text(500)
    .regex(/^[ -~]*$/, 'must hold only ASCII characters')
    .optional(),
  interval: duration({ min: '1s', max: '1h' }).default('10s'),
});

export type CrowdSecSettings = z.output<typeof crowdSecSettings>;

export const banSettings = fields({
  /** Covers CrowdSec's decisions too, so that one switch lets everyone back in. */
  enabled: flag.default(true),
  /** So many failures `within` that time lead to a ban `for` this long. */
  after: integer(1, 1000).default(10),
  within: duration({ min: '1s', max: '7d' }).default('10m'),
  for: duration({ min: '1s', max: '400d' }).default('1h'),
  never: list(network, 100).default([]),
  crowdsec: crowdSecSettings.prefault({}),
});

import { network } from '../values/access';
import { duration } from '../values/duration';
import { fields, flag, integer, list } from '../values/fields';

export const banSettings = fields({
  enabled: flag.default(true),
  /** So many failures `within` that time lead to a ban `for` this long. */
  after: integer(1, 1000).default(10),
  within: duration({ min: '1s', max: '7d' }).default('10m'),
  for: duration({ min: '1s', max: '400d' }).default('1h'),
  never: list(network, 100).default([]),
});

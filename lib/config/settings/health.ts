import { address } from '../values/address';
import { duration } from '../values/duration';
import { fields, flag } from '../values/fields';

export const healthSettings = fields({
  enabled: flag.default(true),
  interval: duration({ min: '1s' }).default('30s'),
  timeout: duration().default('5s'),
  webhook_url: address.optional(),
});

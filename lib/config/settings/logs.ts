import type * as z from 'zod';
import { choice, fields, flag } from '../values/fields';
import { size } from '../values/size';

const accessFormat = choice(['json', 'combined', 'vhost_combined']);

export type AccessFormat = z.output<typeof accessFormat>;

export const logSettings = fields({
  /** Follows `server.log_level` and `server.log_format`. */
  server_file: flag.default(false),
  access_file: flag.default(false),
  access_format: accessFormat.default('json'),
  /** Of all log files together. */
  max_size: size({ min: '1MB', max: '100GB' }).default('100MB'),
});

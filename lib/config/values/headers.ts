import * as z from 'zod';
import { text } from './fields';

const MAX_HEADERS = 50;
/** RFC 9110, 5.1 and 5.5. */
const NAME = /^[\w!#$%&'*+.^`|~-]{1,128}$/;
const VALUE = /^[\t\x20-\x7e\xa0-\xff]*$/;
/** A fixed value for one of these would contradict the body that is really sent. */
const FRAMING = /^(content-length|transfer-encoding)$/i;

const value = z
  .string('must be text')
  .trim()
  .max(8192, 'must be at most 8192 characters')
  .regex(VALUE, 'must be one line of Latin-1 text');

export const headerName = text(128).regex(/^[\w-]+$/, 'must be a header name such as Remote-User');

/** Request headers by name. */
export const headers = z
  .record(z.string(), value, 'must be a set of "Name: value" headers')
  .superRefine((all, context) => {
    const names = Object.keys(all);
    if (names.length > MAX_HEADERS) return context.addIssue(`must have at most ${MAX_HEADERS} headers`);
    const seen = new Set<string>();
    for (const name of names) {
      const refuse = (message: string) => context.addIssue({ code: 'custom', path: [name], message });
      if (!NAME.test(name)) refuse('is not a valid header name');
      else if (FRAMING.test(name)) refuse('is set for each request and cannot be fixed');
      else if (seen.has(name.toLowerCase())) refuse('is given twice');
      seen.add(name.toLowerCase());
    }
  });

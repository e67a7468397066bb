import type * as z from 'zod';
import { MAX_FIGURES, SERVICE_TYPES } from '../dashboard/widget-types';
import { urlPath } from '../values/access';
import { duration } from '../values/duration';
import { choice, fields, list, REQUIRED, text } from '../values/fields';
import { headers } from '../values/headers';

/** A second slash, or a backslash that is read as one, would name another server. */
const ownPath = urlPath.regex(/^(?!.[/\\])/, 'must be a path on the app’s own server, such as /api/state');

const figureSchema = fields({
  label: text(40),
  /** JMESPath. */
  value: text(1000),
  unit: text(20).optional(),
  /** The page of the app that it opens. */
  page: ownPath.optional(),
});

/** The secrets are optional, since an export leaves them out. */
export const widgetSchema = fields({
  type: choice(['json', ...SERVICE_TYPES]),
  key: text(4096).optional(),
  username: text(200).optional(),
  password: text(1024).optional(),
  path: ownPath.optional(),
  headers: headers.optional(),
  /** Absent means what suits the service. */
  interval: duration({ min: '2s', max: '1d' }).optional(),
  /** On a built-in widget they take the place of its own. */
  fields: list(figureSchema, MAX_FIGURES).optional(),
}).superRefine(({ type, path }, context) => {
  if (type === 'json' && !path) context.addIssue({ code: 'custom', path: ['path'], message: REQUIRED });
});

export type Widget = z.output<typeof widgetSchema>;

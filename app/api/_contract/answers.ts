// The answers that several routes share, and that only routes make.
import * as z from 'zod';
import { anyText, count, texts } from '@/lib/config/api/shapes';
import { pendingSchema, profileFields } from '@/lib/config/entities/user';
import { role } from '@/lib/config/values/access';

export const errorAnswer = z.object({
  error: anyText,
  fields: z.record(anyText, anyText).optional().describe('What is wrong with each field, by its dotted name'),
  reauthenticate: z.literal(true).optional().describe('Confirm the sign-in, then try again'),
});

export const identityAnswer = z.object({
  via: z.enum(['open', 'session', 'forward_auth', 'network']),
  username: anyText,
  role,
  groups: texts,
  email: anyText.optional(),
  display_name: anyText.optional(),
});

export const accountKind = z.enum(['password', 'oidc']);

const pending = pendingSchema
  .optional()
  .describe('What they typed, until an admin confirms it. Empty text clears a field.');

export const userAnswer = z.object({ ...profileFields, pending, kind: accountKind, totp: z.boolean() });

export const accountAnswer = identityAnswer.extend({
  pending,
  kind: accountKind.optional(),
  totp: z.boolean(),
  recovery_codes_left: count,
});

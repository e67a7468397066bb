// The answers that several routes share, and that only routes make.
import * as z from 'zod';
import { anyText, count, texts } from '@/lib/config/api/shapes';
import { profileFields } from '@/lib/config/entities/user';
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

export const userAnswer = z.object({ ...profileFields, kind: accountKind, totp: z.boolean() });

export const accountAnswer = identityAnswer.extend({
  kind: accountKind.optional(),
  totp: z.boolean(),
  recovery_codes_left: count,
});

// The answers that several routes share, and that only routes make.
import * as z from 'zod';
import { anyText, count, texts, time } from '@/lib/config/api/shapes';
import { pendingSchema, profileFields } from '@/lib/config/entities/user';
import { role } from '@/lib/config/values/access';

export const errorAnswer = z.object({
  error: anyText,
  fields: z.record(anyText, anyText).optional().describe('What is wrong with each field, by its dotted name'),
  reauthenticate: z.literal(true).optional().describe('Confirm the sign-in, then try again'),
  second_step: z.literal(true).optional().describe('That takes a passkey or a code'),
});

export const identityAnswer = z.object({
  via: z.enum(['open', 'session', 'forward_auth', 'network', 'app_password']),
  username: anyText,
  role,
  groups: texts,
  email: anyText.optional(),
  display_name: anyText.optional(),
});

export const accountKind = z.enum(['password', 'oidc', 'system']);

const pending = pendingSchema
  .optional()
  .describe('What they typed, until an admin confirms it. Empty text clears a field.');

const credentials = {
  totp: z.boolean(),
  passkeys: count.optional(),
  passwordless: z.literal(true).optional().describe('Passkeys are their only way in'),
  name_unconfirmed: z.boolean().optional().describe('They chose their name, and no app is told it yet'),
};

export const userAnswer = z.object({ ...profileFields, pending, kind: accountKind, ...credentials });

export const passkeyAnswer = z.object({
  id: anyText,
  name: anyText,
  origin: anyText,
  created_at: time,
  used_at: time.optional(),
});

export const appPasswordAnswer = z.object({ id: anyText, name: anyText, sites: texts, created_at: time });

export const accountAnswer = identityAnswer.extend({
  pending,
  kind: accountKind.optional(),
  ...credentials,
  recovery_codes_left: count,
});

import * as z from 'zod';
import {
  claimSchema,
  credentialsSchema,
  passwordChangeSchema,
  proofSchema,
  totpCodeSchema,
} from '@/lib/config/api/requests';
import { profileFields } from '@/lib/config/entities/user';
import * as answers from '../answers';
import { named } from '../components';
import { asChanges, asRequest } from '../json-schema';
import type { Paths } from '../operation';

const text = z.string();
const { display_name, email } = profileFields;

export const SIGN_IN: Paths = {
  '/api/setup': {
    post: {
      id: 'claim',
      summary: 'Claim a new instance with its setup token',
      access: 'public',
      body: claimSchema,
      refusals: [409, 429],
    },
  },
  '/api/auth/password': {
    post: {
      id: 'signIn',
      summary: "Sign in, and get the session's cookie",
      access: 'public',
      body: credentialsSchema,
      answer: z.object({ outcome: z.enum(['signed_in', 'needs_code']) }),
      refusals: [429],
    },
  },
  '/api/auth/oidc': {
    post: {
      id: 'beginOidc',
      summary: 'Begin a sign-in at the provider',
      access: 'public',
      body: z.object({
        return_to: text.optional(),
        fresh: z.boolean().optional().describe('Makes the provider ask again'),
      }),
      answer: z.object({ url: text.describe('Where to send the browser') }),
      refusals: [503],
    },
  },
  '/api/auth/oidc/callback': {
    get: {
      id: 'finishOidc',
      summary: 'Come back from the provider',
      access: 'public',
      query: z.object({ code: text, state: text, iss: text, error: text }).partial(),
      status: 303,
    },
  },
  '/api/auth/signout': {
    post: {
      id: 'signOut',
      summary: 'Sign out',
      access: 'public',
      answer: z.object({ url: text.optional().describe('Where to sign out of the provider or the proxy too') }),
    },
  },
};

export const ACCOUNT: Paths = {
  '/api/identity': {
    get: { id: 'getIdentity', summary: 'See who the caller is', access: 'user', answer: answers.identity },
  },
  '/api/account': {
    get: { id: 'getAccount', summary: "Read one's own account", access: 'user', answer: named('Account') },
    patch: {
      id: 'updateAccount',
      summary: "Change one's name or e-mail address",
      access: 'user',
      body: asChanges(asRequest(z.strictObject({ display_name, email }))),
      answer: named('Account'),
    },
  },
  '/api/account/proof': {
    post: {
      id: 'prove',
      summary: 'Confirm the password, for five minutes',
      access: 'user',
      body: proofSchema,
      refusals: [429],
    },
  },
  '/api/account/password': {
    post: {
      id: 'changePassword',
      summary: 'Set a new password, and get a new session',
      access: 'user',
      freshProof: true,
      body: passwordChangeSchema,
    },
  },
  '/api/account/totp': {
    post: {
      id: 'beginTotp',
      summary: 'Begin to set up TOTP',
      access: 'user',
      freshProof: true,
      answer: z.object({ secret: text, uri: text, qr: text.describe('An image, as a `data:` URL') }),
    },
    put: {
      id: 'confirmTotp',
      summary: 'Turn TOTP on',
      access: 'user',
      body: totpCodeSchema,
      answer: z.object({ recovery_codes: z.array(text) }),
    },
    delete: { id: 'removeTotp', summary: 'Turn TOTP off', access: 'user', freshProof: true },
  },
  '/api/sessions': {
    get: {
      id: 'listSessions',
      summary: "List one's own sessions",
      access: 'user',
      query: z.object({ all: z.literal(true).optional().describe("Everyone's, for an admin") }),
      answer: z.array(answers.session),
      refusals: [403],
    },
  },
  '/api/sessions/{id}': { delete: { id: 'endSession', summary: 'End a session', access: 'user' } },
};

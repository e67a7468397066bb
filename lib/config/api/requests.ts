// The bodies and queries of REST calls that are no part of the config file. The OpenAPI document is made from them too.
import * as z from 'zod';
import { choice, fields, integer, text } from '../values/fields';
import { givenPassword, newPassword, username } from '../entities/user';

const token = text(200).min(1, 'is required');

export const claimSchema = z.discriminatedUnion(
  'method',
  [
    z.object({ method: z.literal('builtin'), token, username, password: newPassword }),
    z.object({ method: z.literal('none'), token }),
  ],
  'must be builtin or none',
);

export const credentialsSchema = z.object({
  username: text(100).min(1, 'is required'),
  password: givenPassword,
  code: text(100).optional(),
});

export const proofSchema = z.object({ password: givenPassword });

export const passwordChangeSchema = z.object({ password: newPassword });

export const totpCodeSchema = z.object({ code: text(100) });

const name = text(200).optional();

export const moveSchema = fields({ app: name, group: name, before: name });

export const historyQuerySchema = fields({ range: choice(['24h', '7d', '30d']).default('24h') });

const filter = text(200).optional();

export const auditQuerySchema = fields({
  before: integer(0, 2 ** 31 - 1).optional(),
  limit: integer(1, 1000).default(100),
  event: filter,
  actor: filter,
  text: filter,
});

export const clientCertificateSchema = fields({ name: text(64), days: integer(1, 3650).default(365) });

export const renewalSchema = fields({ domain: text(253).default('') });

export const containerActionSchema = fields({ action: choice(['import', 'start', 'stop', 'restart']) });

export const iconSet = choice(['dashboard', 'simple', 'lucide', 'custom']);

export const iconSearchSchema = fields({ type: iconSet, q: text(100).default('') });

export const iconUploadSchema = fields({ name: text(255).default(''), data: z.base64('must be a file in base64') });

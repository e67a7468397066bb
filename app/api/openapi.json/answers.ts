// The answers that no schema of the config file describes. `satisfies` holds each to the type that the server gives.
import * as z from 'zod';
import type { PublicIdentity } from '@/lib/http/identity';
import type { ApiKey, AuditEntry, PublicUser } from '@/lib/config';
import { role } from '@/lib/config/values/access';
import { iconSchema } from '@/lib/config/values/icon';
import type { ImportPreview } from '@/lib/config/api/import';
import { LOG_LEVELS, type LogEntry } from '@/lib/config/api/log';
import { profileFields } from '@/lib/config/entities/user';
import type { Proposal } from '@/lib/doctor';
import type { AccessEntry } from '@/lib/pipeline/records/access-log';
import type { Authority, CertificateStatus } from '@/lib/certificates/status';
import type { Health, HealthHistory } from '@/lib/config/api/health';
import type { ActionResult } from '@/lib/actions';
import type { Mishap } from '@/lib/pipeline/records/trail';
import type { SavedSnapshot } from '@/lib/store/database/backups';

const text = z.string();
const texts = z.array(text);
const count = z.int().nonnegative();
const time = text.meta({ format: 'date-time' });

export const error = z.object({
  error: text,
  fields: z.record(text, text).optional().describe('What is wrong with each field, by its dotted name'),
  reauthenticate: z.literal(true).optional().describe('Confirm the sign-in, then try again'),
});

export const actionResult = z.object({
  ok: z.boolean(),
  status: count.optional(),
  message: text,
}) satisfies z.ZodType<ActionResult>;

const appChanges = z.record(text, z.unknown()).describe('Fields of an app');

const finding = z.object({
  problem: text,
  severity: z.enum(['fault', 'note']),
  title: text,
  text,
  fix: z.object({ label: text, changes: appChanges }).optional(),
});

const mishap = z.object({
  at: time,
  kind: z.enum(['failed', 'rescued']),
  method: text,
  path: text,
  detail: text,
  count,
}) satisfies z.ZodType<Mishap>;

export const diagnosis = z.object({ findings: z.array(finding), mishaps: z.array(mishap) });

export const proposal = z.object({
  url: text,
  reachable: z.boolean(),
  name: text.optional(),
  icon: iconSchema.optional(),
  proxy: z.boolean(),
  settings: appChanges,
  findings: z.array(finding),
}) satisfies z.ZodType<Omit<Proposal, 'findings'>>;

export const health = z.object({
  status: z.enum(['up', 'down', 'unknown']),
  checked_at: time.optional(),
  since: time.optional(),
  latency_ms: z.number().optional(),
  http_status: count.optional(),
  cause: text.optional(),
}) satisfies z.ZodType<Health>;

export const healthHistory = z.object({
  from: time,
  to: time,
  bucket_ms: count,
  uptime: z.number().min(0).max(1).optional(),
  latency_ms: count.optional(),
  buckets: z.array(z.object({ start: time, checks: count, failures: count, latency_ms: count.optional() })),
}) satisfies z.ZodType<HealthHistory>;

export const containers = z.object({
  error: text.optional(),
  containers: z.array(
    z.object({
      id: text,
      name: text,
      image: text,
      state: text,
      app: text.optional().describe('The app that follows it'),
      problem: text.optional(),
      suggestion: z.object({ name: text, url: text, domain: text.optional() }).optional(),
    }),
  ),
  missing: texts.describe('Apps whose container is gone'),
});

export const gatewayStatus = z.object({
  problems: texts,
  sites: z.array(
    z.object({
      domain: text,
      backends: z.array(z.object({ url: text, up: z.boolean(), cause: text.optional() })),
      requests: count,
      errors: count,
      bytesOut: count,
      open: count,
    }),
  ),
});

export const accessEntry = z.object({
  id: count,
  at: time,
  site: text,
  address: text,
  user: text.optional(),
  method: text,
  path: text,
  status: count,
  ms: z.number(),
  bytes: count,
}) satisfies z.ZodType<AccessEntry>;

export const certificate = z.object({
  domain: text,
  source: z.enum(['acme', 'internal', 'files']),
  state: z.enum(['pending', 'failed', 'valid', 'expiring', 'expired']),
  names: texts,
  issuer: text.optional(),
  expires_at: time.optional(),
  error: text.optional(),
  next_try: time.optional(),
  busy: z.boolean(),
}) satisfies z.ZodType<CertificateStatus>;

export const authority = z.object({ name: text, fingerprint: text, expires_at: time }) satisfies z.ZodType<Authority>;

export const identity = z.object({
  via: z.enum(['open', 'session', 'forward_auth', 'network']),
  username: text,
  role,
  groups: texts,
  email: text.optional(),
  display_name: text.optional(),
}) satisfies z.ZodType<PublicIdentity>;

const kind = z.enum(['password', 'oidc']);

export const user = z.object({ ...profileFields, kind, totp: z.boolean() }) satisfies z.ZodType<Partial<PublicUser>>;

export const account = identity.extend({ kind: kind.optional(), totp: z.boolean(), recovery_codes_left: count });

export const session = z.object({
  id: text,
  username: text,
  via: kind,
  address: text,
  user_agent: text,
  created_at: time,
  seen_at: time,
  current: z.boolean(),
});

export const apiKey = z.object({ id: count, name: text, hint: text, created_at: time }) satisfies z.ZodType<ApiKey>;

export const auditEntry = z.object({
  id: count,
  at: time,
  event: text,
  actor: text.optional(),
  address: text.optional(),
  target: text.optional(),
  detail: text.optional(),
}) satisfies z.ZodType<AuditEntry>;

export const logEntry = z.object({
  id: count,
  at: time,
  level: z.enum(LOG_LEVELS),
  message: text,
  detail: text,
}) satisfies z.ZodType<LogEntry>;

export const importPreview = z.object({
  format: text,
  steps: z.array(
    z.object({
      kind: z.enum(['settings', 'user', 'group', 'app', 'site']),
      name: text,
      action: z.enum(['add', 'change']),
      fields: texts,
      note: text.optional(),
    }),
  ),
  unchanged: count,
  leftOut: z.array(z.object({ what: text, why: text, line: count.optional() })),
  fingerprint: text,
}) satisfies z.ZodType<ImportPreview>;

export const snapshot = z.object({
  name: text,
  reason: text.describe('`daily`, or what it was taken before, such as `import`'),
  at: time,
  bytes: count,
}) satisfies z.ZodType<Omit<SavedSnapshot, 'reason'>>;

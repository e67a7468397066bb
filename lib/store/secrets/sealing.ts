// Encryption at rest. The rest of the store reads and writes `fields` in the clear, and Prisma seals them on the way.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { withoutSecrets } from '../../config/secrets/app';
import { settingsWithoutSecrets } from '../../config/secrets/settings';
import { siteWithoutSecrets } from '../../config/secrets/site';
import type { Changes } from '../../config/validate';
import type { PrismaClient } from '../generated/client';

type Strip = (fields: Changes, section: string) => Changes;

/** For each table that holds secrets, a row's fields without them. A new entity needs only a line here. */
const WITHOUT_SECRETS: Record<string, Strip> = {
  App: (fields) => withoutSecrets(fields).app,
  Setting: (fields, section) => settingsWithoutSecrets({ [section]: fields }).settings[section] ?? {},
  Site: (fields) => siteWithoutSecrets(fields).site,
  User: (fields) => ({ ...fields, totp_secret: undefined }),
};

export const SEALED_TABLES = Object.keys(WITHOUT_SECRETS);

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

function encrypt(key: Buffer, text: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce);
  return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString('base64');
}

function decrypt(key: Buffer, sealed: string): string {
  const bytes = Buffer.from(sealed, 'base64');
  const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
}

/**
 * Gives the fields without their secrets, plus `sealed`: those that had one, whole and encrypted. So a row is still
 * valid when the key is lost and `sealed` has to go.
 */
export function seal(key: Buffer, table: string, json: string, section = ''): string {
  const fields = JSON.parse(json) as Changes;
  const open = WITHOUT_SECRETS[table]?.(fields, section) ?? fields;
  const secret = Object.entries(fields).filter(([name, value]) => !isDeepStrictEqual(value, open[name]));
  if (secret.length === 0) return json;
  return JSON.stringify({ ...open, sealed: encrypt(key, JSON.stringify(Object.fromEntries(secret))) });
}

/** Throws when the key is not the one that sealed it. */
export function unseal(key: Buffer, json: string): string {
  if (!json.includes('"sealed":')) return json;
  const { sealed, ...open } = JSON.parse(json) as { sealed?: string };
  return sealed === undefined ? json : JSON.stringify({ ...open, ...JSON.parse(decrypt(key, sealed)) });
}

interface Columns {
  fields?: string;
  section?: string;
}
type WriteArgs = Partial<Record<'where' | 'data' | 'create' | 'update', Columns>>;

/** Covers a query's own table: rows that are written or included through a relation are left as they are. */
export function withSealing(prisma: PrismaClient, key: Buffer): PrismaClient {
  const extended = prisma.$extends({
    query: {
      $allModels: {
        async $allOperations({ model, args, query }) {
          if (!SEALED_TABLES.includes(model)) return query(args);
          const { where, data, create, update } = args as WriteArgs;
          for (const row of [data, create, update].flat()) {
            if (row?.fields) row.fields = seal(key, model, row.fields, row.section ?? where?.section);
          }
          const result = await query(args);
          for (const row of [result as Columns | null].flat()) if (row?.fields) row.fields = unseal(key, row.fields);
          return result;
        },
      },
    },
  });
  // A query extension changes no types, but Prisma gives the extended client a type of its own.
  return extended as unknown as PrismaClient;
}

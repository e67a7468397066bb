import { createHash, randomBytes } from 'node:crypto';
import { apiKeySchema, MAX_API_KEYS, type ApiKey } from '../../config/entities/api-key';
import { Refusal } from '../../config/refusal';
import { validate, type Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import type { ApiKey as ApiKeyRow } from '../generated/client';

const toApiKey = ({ id, name, hint, createdAt }: ApiKeyRow): ApiKey => ({
  id,
  name,
  hint,
  created_at: createdAt.toISOString(),
});

export async function loadApiKeys(db: Transaction): Promise<Map<string, ApiKey>> {
  return new Map((await db.apiKey.findMany({ orderBy: { id: 'asc' } })).map((row) => [row.hash, toApiKey(row)]));
}

/** This is the only time that `key` is known. Being random, it needs no slow hash. */
export async function createApiKey(db: Transaction, input: Changes): Promise<ApiKey & { key: string }> {
  const { name } = validate(apiKeySchema, input);
  if ((await db.apiKey.count()) >= MAX_API_KEYS) {
    throw new Refusal('invalid', `There can be at most ${MAX_API_KEYS} API keys.`);
  }
  const key = `mullion_${randomBytes(24).toString('hex')}`;
  const hash = createHash('sha256').update(key).digest('hex');
  return { ...toApiKey(await db.apiKey.create({ data: { hash, name, hint: key.slice(-4) } })), key };
}

export async function deleteApiKey(db: Transaction, id: number): Promise<void> {
  const isDeleted = Number.isSafeInteger(id) && (await db.apiKey.deleteMany({ where: { id } })).count > 0;
  if (!isDeleted) throw new Refusal('missing', 'There is no such API key.');
}

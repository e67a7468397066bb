import * as z from 'zod';
import { anyText } from '@/lib/config/api/shapes';
import { apiKey, apiKeySchema } from '@/lib/config/entities/api-key';
import { asRequest } from '../_contract/json-schema';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(
  { id: 'listKeys', tag: 'Users and keys', summary: 'List the API keys', answer: z.array(apiKey) },
  ({ store }) => [...store.snapshot.apiKeys.values()],
);

export const POST = adminRoute(
  {
    id: 'createKey',
    tag: 'Users and keys',
    summary: 'Make an API key, which is shown only this once',
    freshProof: true,
    body: asRequest(apiKeySchema),
    status: 201,
    answer: apiKey.extend({ key: anyText }),
  },
  ({ store, body }) => store.createApiKey(body),
);

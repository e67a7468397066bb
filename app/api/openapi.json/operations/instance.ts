import * as z from 'zod';
import { apiKeySchema } from '@/lib/config/entities/api-key';
import { PASSPHRASE_HEADER, passphraseSchema } from '@/lib/config/api/backup';
import { auditQuerySchema } from '@/lib/config/api/requests';
import { oidcSettings } from '@/lib/config/settings/auth';
import * as answers from '../answers';
import { named } from '../components';
import { asChanges, asRequest } from '../json-schema';
import type { Paths } from '../operation';
import { entity } from './entity';

const FILE = 'application/octet-stream';

export const SETTINGS: Paths = {
  '/api/settings': {
    get: {
      id: 'getSettings',
      summary: 'Read the settings that the caller may see',
      access: 'user',
      answer: named('Settings'),
      revised: true,
    },
    patch: {
      id: 'updateSettings',
      summary: 'Change settings',
      access: 'admin',
      freshProof: 'A change to `auth`',
      body: named('SettingsChanges'),
      answer: named('Settings'),
      revised: true,
      refusals: [409],
    },
  },
  '/api/settings/oidc-test': {
    post: {
      id: 'testOidc',
      summary: 'Try changes to `auth.oidc` without saving them',
      access: 'admin',
      freshProof: 'Another issuer',
      body: asChanges(asRequest(oidcSettings)),
      answer: z.object({ ok: z.boolean(), findings: z.array(z.object({ ok: z.boolean(), text: z.string() })) }),
    },
  },
  '/api/config/export': {
    get: {
      id: 'exportConfig',
      summary: 'Export a config file, without secrets',
      access: 'admin',
      answer: 'application/yaml',
    },
  },
  '/api/import/preview': {
    post: {
      id: 'previewImport',
      summary: 'See what importing a file would do',
      access: 'admin',
      body: FILE,
      answer: named('ImportPreview'),
    },
  },
  '/api/import': {
    post: {
      id: 'importFile',
      summary: 'Import a file',
      access: 'admin',
      freshProof: 'A file that changes who may sign in',
      query: z.object({ fingerprint: z.string().describe('From the preview') }),
      body: FILE,
      answer: named('ImportPreview'),
      refusals: [409, 412],
    },
  },
  '/api/openapi.json': {
    get: { id: 'getOpenApi', summary: 'Read this document', access: 'user', answer: { type: 'object' } },
  },
};

export const USERS: Paths = {
  ...entity('User', 'username', { freshProof: true }),
  '/api/keys': {
    get: { id: 'listKeys', summary: 'List the API keys', access: 'admin', answer: z.array(answers.apiKey) },
    post: {
      id: 'createKey',
      summary: 'Make an API key, which is shown only this once',
      access: 'admin',
      freshProof: true,
      body: apiKeySchema,
      status: 201,
      answer: answers.apiKey.extend({ key: z.string() }),
    },
  },
  '/api/keys/{id}': {
    delete: {
      id: 'deleteKey',
      summary: 'Revoke an API key',
      access: 'admin',
      freshProof: true,
      path: answers.apiKey.pick({ id: true }),
    },
  },
};

export const BACKUP: Paths = {
  '/api/backup': {
    post: {
      id: 'createBackup',
      summary: 'Download a backup, encrypted if a passphrase is given',
      access: 'admin',
      freshProof: true,
      body: passphraseSchema,
      answer: FILE,
    },
  },
  '/api/backup/restore': {
    post: {
      id: 'restoreBackup',
      summary: 'Restore a backup, and reload',
      access: 'admin',
      freshProof: true,
      headers: z.object({ [PASSPHRASE_HEADER]: z.string().optional().describe('Percent-encoded') }),
      body: FILE,
      refusals: [409, 503],
    },
  },
  '/api/backup/snapshots': {
    get: {
      id: 'listSnapshots',
      summary: 'List the snapshots, newest first',
      access: 'admin',
      answer: z.array(answers.snapshot),
      refusals: [503],
    },
  },
  '/api/backup/snapshots/{name}': {
    post: {
      id: 'restoreSnapshot',
      summary: 'Restore a snapshot, and reload',
      access: 'admin',
      freshProof: true,
      refusals: [409, 503],
    },
  },
};

export const MONITORING: Paths = {
  '/api/audit': {
    get: {
      id: 'listAuditEntries',
      summary: 'Search the audit log, newest first',
      access: 'admin',
      query: auditQuerySchema,
      answer: z.array(answers.auditEntry),
    },
  },
  '/api/logs': {
    get: {
      id: 'listLogEntries',
      summary: "Read the server's recent log, newest first",
      access: 'admin',
      answer: z.array(answers.logEntry),
    },
  },
  '/healthz': { get: { id: 'probe', summary: 'See that Mullion serves', access: 'public', answer: 'text/plain' } },
  '/metrics': { get: { id: 'getMetrics', summary: 'Read Prometheus metrics', access: 'key', answer: 'text/plain' } },
};

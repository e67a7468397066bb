import * as z from 'zod';
import { address } from '@/lib/config/values/address';
import {
  containerActionSchema,
  historyQuerySchema,
  iconSearchSchema,
  iconSet,
  iconUploadSchema,
  moveSchema,
} from '@/lib/config/api/requests';
import * as answers from '../answers';
import { named } from '../components';
import type { Paths } from '../operation';
import { entity } from './entity';

export const APPS: Paths = {
  ...entity('App', 'slug', { list: 'user', read: 'user' }),
  '/api/apps/{slug}/open': {
    get: { id: 'openApp', summary: 'Go to an app', access: 'user', status: 307, refusals: [503] },
  },
  '/api/apps/{slug}/action': {
    post: { id: 'runAction', summary: 'Run an HTTP action', access: 'user', answer: answers.actionResult },
  },
  '/api/apps/{slug}/diagnosis': {
    get: {
      id: 'diagnoseApp',
      summary: 'Find why an app does not work',
      access: 'admin',
      answer: answers.diagnosis,
      refusals: [400],
    },
  },
  '/api/doctor': {
    post: {
      id: 'proposeApp',
      summary: 'Try an address, and propose settings for it',
      access: 'admin',
      body: z.object({ url: address }),
      answer: answers.proposal,
    },
  },
  '/api/order': {
    post: {
      id: 'move',
      summary: 'Put an app or a group before another, or last',
      access: 'admin',
      body: moveSchema,
      refusals: [404],
    },
  },
};

export const GROUPS = entity('Group', 'name', { list: 'user' });

export const ICONS: Paths = {
  '/api/icons': {
    get: {
      id: 'searchIcons',
      summary: 'Search a set of icons',
      access: 'admin',
      query: iconSearchSchema,
      answer: z.array(z.string()),
    },
    post: {
      id: 'uploadIcon',
      summary: 'Upload an icon',
      access: 'admin',
      body: iconUploadSchema,
      status: 201,
      answer: z.object({ type: z.literal('custom'), file: z.string() }),
    },
  },
  '/api/icons/{type}/{name}': {
    get: {
      id: 'getIcon',
      summary: 'Fetch an icon from a set, or that of an app or a group',
      access: 'user',
      path: z.object({ type: iconSet.or(z.enum(['app', 'group'])) }),
      query: z.object({ variant: z.string().optional() }),
      answer: 'image/*',
    },
    delete: {
      id: 'deleteIcon',
      summary: 'Delete an upload that no app or group uses',
      access: 'admin',
      path: z.object({ type: z.literal('custom') }),
    },
  },
};

export const HEALTH: Paths = {
  '/api/health': {
    get: {
      id: 'listHealth',
      summary: 'Read the health of each checked app, by slug',
      access: 'user',
      answer: { type: 'object', additionalProperties: named('Health') },
    },
  },
  '/api/apps/{slug}/health': {
    get: { id: 'getHealth', summary: 'Read the health of an app', access: 'user', answer: named('Health') },
    post: {
      id: 'checkHealth',
      summary: 'Check an app now',
      access: 'user',
      answer: named('Health'),
      refusals: [409, 429],
    },
  },
  '/api/apps/{slug}/health/history': {
    get: {
      id: 'getHealthHistory',
      summary: 'Read the uptime and latency of an app',
      access: 'user',
      query: historyQuerySchema,
      answer: answers.healthHistory,
    },
  },
  '/api/health/webhook-test': {
    post: {
      id: 'testWebhook',
      summary: 'Send a test alert to an address, or to the stored one',
      access: 'admin',
      body: z.object({ webhook_url: address.optional() }),
      refusals: [503],
    },
  },
};

export const DOCKER: Paths = {
  '/api/docker': {
    get: { id: 'listContainers', summary: 'Scan for containers', access: 'admin', answer: answers.containers },
  },
  '/api/docker/{name}/{action}': {
    post: {
      id: 'actOnContainer',
      summary: 'Import, start, stop or restart a container',
      access: 'admin',
      path: containerActionSchema,
      refusals: [409, 503],
    },
  },
};

import * as z from 'zod';
import { accessQuerySchema } from '@/lib/config/api/access-log';
import { clientCertificateSchema, renewalSchema } from '@/lib/config/api/requests';
import * as answers from '../answers';
import type { Paths } from '../operation';
import { entity } from './entity';

export const SITES: Paths = {
  ...entity('Site', 'domain'),
  '/api/gateway': {
    get: {
      id: 'getGateway',
      summary: 'Read the state of the listeners and of each site',
      access: 'admin',
      answer: answers.gatewayStatus,
    },
  },
  '/api/gateway/log': {
    get: {
      id: 'listRequests',
      summary: 'Search the access log, newest first',
      access: 'admin',
      query: accessQuerySchema,
      answer: z.array(answers.accessEntry),
    },
  },
};

export const CERTIFICATES: Paths = {
  '/api/certificates': {
    get: {
      id: 'listCertificates',
      summary: 'List the certificates',
      access: 'admin',
      answer: z.array(answers.certificate),
    },
  },
  '/api/certificates/renew': {
    post: {
      id: 'renewCertificate',
      summary: 'Renew a certificate, or read its files again',
      access: 'admin',
      body: renewalSchema,
      refusals: [404, 429, 503],
    },
  },
  '/api/certificates/authority': {
    get: {
      id: 'getAuthority',
      summary: 'Describe the local CA, if there is one yet',
      access: 'admin',
      answer: answers.authority.nullable(),
    },
  },
  '/api/certificates/root': {
    get: {
      id: 'getRootCertificate',
      summary: 'Download the root of the local CA, in PEM',
      access: 'user',
      answer: 'application/x-x509-ca-cert',
      refusals: [404],
    },
  },
  '/api/certificates/clients': {
    post: {
      id: 'issueClientCertificate',
      summary: 'Issue a client certificate',
      access: 'admin',
      freshProof: true,
      body: clientCertificateSchema,
      status: 201,
      answer: z.object({ pkcs12: z.base64(), password: z.string() }),
      refusals: [503],
    },
  },
};

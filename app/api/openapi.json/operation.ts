import * as z from 'zod';
import { FILE, named, type Described, type Operation } from '../_contract/entry';
import { asAnswer, asRequest, type JsonSchema } from '../_contract/json-schema';

export const REFUSALS = {
  400: 'A bad body, field or parameter, or a change that would lock every admin out',
  401: 'Not signed in',
  403: 'Not allowed, wrong credentials, no recent sign-in, or a write from the page of another site',
  404: 'There is no such thing, or none that the caller may see',
  409: 'It clashes with what is there',
  412: 'Something has changed since the revision or the preview that was named',
  413: 'The body is too large',
  429: 'Too many attempts',
  500: 'A fault, whose cause is in the log',
  503: 'Something that it needs cannot be reached or is not set',
  507: 'The disk is full, or takes no writes',
};

const TEXT = { type: 'string' };
const ROLES = {
  session: 'Any session may call it, even before its second step.',
  user: 'Any user may call it.',
  admin: 'For admins.',
  public: 'Needs no sign-in.',
  key: '',
};
const IF_MATCH = z.object({ 'If-Match': z.string().optional().describe('An `ETag`, to refuse a stale save') });

function contentOf(content: Described | string, convert: (schema: z.ZodType) => JsonSchema) {
  if (typeof content === 'string') return { [content]: {} };
  return { 'application/json': { schema: content instanceof z.ZodType ? convert(content) : content } };
}

function parametersIn(place: string, schema: Described = {}) {
  const { properties = {}, required = [] } = schema instanceof z.ZodType ? asRequest(schema) : schema;
  return Object.entries(properties).map(([name, field]) => {
    const { description, ...schema } = field as JsonSchema;
    return { name, in: place, description, required: required.includes(name), schema };
  });
}

function parametersOf(method: string, { params = {}, query, headers, revised }: Operation) {
  return [
    ...parametersIn('path', z.object(params)),
    ...parametersIn('query', query),
    ...parametersIn('header', revised && method === 'patch' ? IF_MATCH : headers),
  ];
}

function refusalsOf(path: string, method: string, { access, query, revised, refusals = [] }: Operation) {
  const isWrite = method !== 'get';
  const follows = {
    400: isWrite || query,
    401: access !== 'public',
    403: isWrite || access === 'admin',
    404: path.includes('{'),
    412: isWrite && revised,
    413: isWrite,
    500: path.startsWith('/api/'),
    507: isWrite,
  };
  const statuses = [...refusals, ...Object.entries(follows).flatMap(([status, applies]) => (applies ? [status] : []))];
  return Object.fromEntries(statuses.map((status) => [status, { $ref: `#/components/responses/${status}` }]));
}

function successOf({ answer, revised, status = answer ? 200 : 204 }: Operation) {
  const isRedirect = status >= 300;
  const headers = isRedirect ? { Location: { schema: TEXT } } : revised && { ETag: { schema: TEXT } };
  const description = isRedirect ? 'Where to go next' : status === 201 ? 'Created' : 'Done';
  return { [status]: { description, headers, content: answer && contentOf(answer, asAnswer) } };
}

const remarksOf = ({ remarks }: Operation) =>
  remarks && { 200: { description: 'Done, with something to tell', content: contentOf(remarks, asAnswer) } };

function securityOf({ access }: Operation) {
  if (access === 'public') return [];
  if (access === 'key') return [{ apiKey: [] }];
  const roles = access === 'admin' ? ['admin'] : [];
  return [{ session: roles }, { forwardAuth: roles }];
}

function descriptionOf({ access, freshProof }: Operation): string | undefined {
  const proof = freshProof && `${freshProof === true ? 'It' : freshProof} needs a sign-in from the last five minutes.`;
  return [ROLES[access], proof].filter(Boolean).join(' ') || undefined;
}

const bodyOf = ({ body, fileMegabytes, fileType = FILE }: Operation) =>
  (body ?? fileMegabytes) && { required: true, content: contentOf(body ?? fileType, asRequest) };

export const describeOperation = (path: string, method: string, operation: Operation) => ({
  operationId: operation.id,
  tags: [operation.tag],
  summary: operation.summary,
  description: descriptionOf(operation),
  security: securityOf(operation),
  parameters: parametersOf(method, operation),
  requestBody: bodyOf(operation),
  responses: { ...successOf(operation), ...remarksOf(operation), ...refusalsOf(path, method, operation) },
});

/** A stranger is turned away before any route is reached, with a line of text. */
export const describeRefusal = (status: string, description: string) => ({
  description,
  content: { 'application/json': { schema: named('Error') }, ...(status === '401' && { 'text/plain': {} }) },
});

import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from '../support';
import { cookiesSetBy } from '../support/sign-in';

const ajv = addFormats(
  new Ajv({ allErrors: true, allowUnionTypes: true, formats: { starts_with: true, base64: true, base64url: true } }),
);

/** The document lets an answer gain fields. Here one that it does not name is a fault. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_, part) =>
    part?.type === 'object' && part.properties ? { ...part, additionalProperties: false } : part,
  );

function expectToFit(value, schema, label) {
  const fits = ajv.compile(closed(schema));
  expect(fits(value) ? '' : `${ajv.errorsText(fits.errors)} in ${JSON.stringify(value)}`, label).toBe('');
}

export const operationsOf = ({ paths }) =>
  Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method: method.toUpperCase(), ...operation })),
  );

/** Calls operations by their ids, knowing nothing but the document, and holds each request and answer to it. */
export function checkedClient(origin, document) {
  const operations = operationsOf(new Validator().resolveRefs({ specification: structuredClone(document) }));
  const untried = new Set(operations.map(({ operationId }) => operationId));
  const session = { cookie: '' };

  function requestFor({ path, method, parameters, requestBody }, { body, ...given }) {
    const [query, headers] = [new URLSearchParams(), { ...session }];
    for (const [name, value] of Object.entries(given)) {
      const place = parameters.find((parameter) => parameter.name === name)?.in;
      if (place === 'path') path = path.replace(`{${name}}`, encodeURIComponent(value));
      else if (place === 'query') query.set(name, value);
      else if (place === 'header' || name === 'authorization') headers[name] = value;
      else throw new Error(`${method} ${path} has no parameter ${name}.`);
    }
    const isJson = requestBody?.content['application/json'];
    const init = { method, headers, body: isJson ? JSON.stringify(body) : body, redirect: 'manual' };
    return new Request(`${origin}${document.servers[0].url.replace(/\/$/, '')}${path}?${query}`, init);
  }

  function checkInput({ operationId, parameters, requestBody }, given) {
    for (const { name, required, schema } of parameters) {
      if (required || name in given) expectToFit(given[name], schema, `${operationId}: ${name}`);
    }
    expect(given.body !== undefined, `${operationId} takes a body`).toBe(requestBody !== undefined);
    const schema = requestBody?.content['application/json']?.schema;
    if (schema) expectToFit(given.body, schema, `${operationId}: the body`);
  }

  async function readAnswer({ operationId, responses }, response) {
    const label = `${operationId} answered ${response.status}`;
    const bytes = Buffer.from(await response.arrayBuffer());
    expect(Object.keys(responses), `${label}: ${bytes.subarray(0, 300)}`).toContain(String(response.status));
    const { content, headers = {} } = responses[response.status];
    for (const name of Object.keys(headers)) expect(response.headers.has(name), `${label} with ${name}`).toBe(true);
    if (!content) return expect(bytes.length, label).toBe(0);

    const [type] = response.headers.get('content-type').split(';');
    const described = content[type] ?? content[type.replace(/\/.*/, '/*')];
    expect(described, `${label} as ${type}`).toBeDefined();
    if (!described.schema) return bytes;
    expectToFit(JSON.parse(bytes), described.schema, label);
    return JSON.parse(bytes);
  }

  /** Expects success, unless `refusal` names a status. */
  async function call(id, given = {}, refusal = undefined) {
    const operation = operations.find(({ operationId }) => operationId === id);
    if (!refusal) checkInput(operation, given);
    const response = await fetch(requestFor(operation, given));
    const answer = await readAnswer(operation, response);
    const success = Number(Object.keys(operation.responses).findLast((status) => status < '400'));
    expect(response.status, `${id}: ${answer?.error}`).toBe(refusal ?? success);
    if (!refusal) untried.delete(id);
    const { cookie } = cookiesSetBy(response);
    if (cookie.includes('mullion.session=')) session.cookie = cookie;
    return answer;
  }

  return { call, untried };
}

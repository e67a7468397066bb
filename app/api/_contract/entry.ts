import type * as z from 'zod';
import type { SCHEMAS } from '../openapi.json/components';
import type { REFUSALS } from '../openapi.json/operation';
import type { JsonSchema } from './json-schema';

export type Described = z.ZodType | JsonSchema;

/** What a route says of itself. The wrappers act on it, and the OpenAPI document is made from it. */
export interface Entry {
  id: string;
  tag: string;
  summary: string;
  /** Needs a sign-in from the last five minutes: always, or for the changes named, which the handler must check. */
  freshProof?: true | string;
  /** The parameters of the path. The handler gets them as text. */
  params?: Record<string, z.ZodType>;
  /** A zod schema is applied, and the handler gets its result as `query` or `input`. JSON Schema only describes. */
  query?: Described;
  body?: Described;
  headers?: z.ZodType;
  /** The body is a file of at most this size, which the handler gets as `file`. */
  fileMegabytes?: number;
  /** That file's media type, if it has one. */
  fileType?: string;
  /** 200 with an answer and 204 without, unless given. */
  status?: number;
  /** JSON by its schema, or else the media type of a file. */
  answer?: Described | string;
  /** What comes with 200, in place of 204, when there is something to tell. */
  remarks?: z.ZodType;
  /** Answers with an `ETag`, which a PATCH takes as `If-Match`. */
  revised?: true;
  /** Beyond those that follow from the rest. */
  refusals?: readonly (keyof typeof REFUSALS)[];
  /** Keeps an admin's write out of the audit log. */
  changesNothing?: true;
}

export interface Operation extends Entry {
  access: 'public' | 'session' | 'user' | 'admin' | 'key';
}

export const FILE = 'application/octet-stream';

export const named = (name: keyof typeof SCHEMAS): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

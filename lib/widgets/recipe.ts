// A widget is data: how to sign in, what to ask, and which values to take from the answers.
import type { JSONValue } from '@jmespath-community/jmespath';
import type { Service } from './service';
import type { Blanks } from './templates';

/** JMESPath, as https://jmespath.site describes it. */
export type Expression = string;

/** One request. In its texts `{key}`, `{username}` and `{password}` stand for the widget's own. */
export interface Ask {
  /** From the app's own path on. */
  path: string;
  /** By default POST if there is a body, and otherwise GET. */
  method?: string;
  headers?: Record<string, string>;
  json?: JSONValue;
  form?: Record<string, string>;
  /** By default the body is read as JSON. */
  read?: (reply: Reply) => JSONValue;
  /** For another version of the service: asked when this path is not there. */
  or?: Ask;
  /** The other answers are worth showing without this one. */
  isOptional?: boolean;
  /** Asks once for each value that this finds in the answers so far, as `{each}`, and gives a list. */
  each?: Expression;
  /** For an answer that is costly and slow to change: how long it is used again. */
  keptFor?: string;
}

export interface Reply {
  status: number;
  header: (name: string) => string | undefined;
  text: string;
}

export type Secrets = Record<'key' | 'username' | 'password', string>;

/** A sign-in that lasts for many requests. */
export interface Session {
  /** Without this secret there is no sign-in, since an empty one would count as a failed one. */
  needs?: keyof Secrets;
  /** Gives the headers to send from then on. If it gives none, the cookies that were set are sent back. */
  open: (service: Service) => Promise<Record<string, string> | void>;
  /** By default, status 401 or 403. */
  isOver?: (reply: Reply) => boolean;
  /** For a service that has only so many. */
  close?: Ask;
}

export interface FigureRecipe {
  label: string;
  value: Expression;
  unit?: string;
  /** From the app's own path on. */
  page?: string;
  /** The value is a running total, and is shown as its change in each second. */
  isTotal?: boolean;
  alarming?: Expression;
}

export interface Recipe {
  interval: string;
  /** Where the interface lies beside the API, so that the app's address may lead into it. */
  interfacePaths?: string[];
  /** More blanks, made for each request. */
  blanks?: (secrets: Secrets) => Blanks;
  /** Sent with every request. A header or parameter whose secret is not given is left out. */
  headers?: Record<string, string>;
  query?: Record<string, string>;
  /** Sends the name and password, if there are any, as Basic. With `key`, that is the password. */
  basic?: true | 'key';
  session?: Session;
  /**
   * Expressions see a lone request's answer itself, and several by their names, beside `today`. The first must prove
   * the key. A function is for a protocol that data cannot say.
   */
  asks: Ask | Record<string, Ask> | ((service: Service) => Promise<JSONValue>);
  /** For a service that refuses a key with status 200. */
  refused?: Expression;
  /** For an answer that looks sound, but whose figures would mislead. */
  fault?: { when: Expression; message: string };
  /** The folder that its pages lie in, where that differs between builds. */
  pagesIn?: Expression;
  fields: FigureRecipe[];
  /** Its expression gives objects with a `title`, and perhaps `detail`, `progress` from 0 to 1, and `at`. */
  list?: { label: string; items: Expression; page?: string };
}

// A widget is data: how to sign in, what to ask, and which values to take from the answers.
import type { JSONValue } from '@jmespath-community/jmespath';
import type { Service } from './service';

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
}

export interface Reply {
  status: number;
  header: (name: string) => string | undefined;
  text: string;
}

/** A sign-in that lasts for many requests. The cookies that it is given are sent back. */
export interface Session {
  /** Gives the headers to send from then on. */
  open: (service: Service) => Promise<Record<string, string> | undefined>;
  /** Besides 401 and 403. */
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
  /** Where the interface lies beside the API, so that the app's address may end in it. */
  interfacePath?: string;
  /** Sent with every request. A header or parameter whose secret is not given is left out. */
  headers?: Record<string, string>;
  query?: Record<string, string>;
  /** Sends the name and password, if there are any, as Basic. */
  basic?: boolean;
  session?: Session;
  /**
   * Expressions see a lone request's answer itself, and several by their names. A function is for a protocol that data
   * cannot say.
   */
  asks: Ask | Record<string, Ask> | ((service: Service) => Promise<JSONValue>);
  /** For a service that refuses a key with status 200. */
  refused?: Expression;
  fields: FigureRecipe[];
  /** Its expression gives objects with a `title`, and perhaps `detail`, `progress` from 0 to 1, and `at`. */
  list?: { label: string; items: Expression; page?: string };
}

// A stored secret is for the server that it was entered for. Whoever names another has to know the secret.
import { resolveBackend, serverIn } from '../values/backend-address';

/** The servers that a secret is sent to, each by its scheme, host and port. */
export type Destination = string[];

/** An address whose `${VAR}`s make no URL here is known by how it begins. */
function serverOf(address: string): string {
  const backend = resolveBackend(address);
  return backend ? serverIn(backend) : address.trim().replace(/^((?:https?:\/\/)?)(?:[^/?#]*@)?([^/?#]*).*/is, '$1$2');
}

/** Passes over what is no text, which validation refuses later. */
export const destinationOf = (...addresses: unknown[]): Destination =>
  addresses.flat().flatMap((address) => (typeof address === 'string' && address.trim() ? serverOf(address) : []));

export const reachesFurther = (next: Destination, before: Destination): boolean =>
  next.some((server) => !before.includes(server));

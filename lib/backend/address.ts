export interface TlsTerms {
  skipTlsVerify: boolean;
  /** Allows TLS 1.0 and weak ciphers, for old routers and printers. */
  legacyTls?: boolean;
  tlsFiles?: TlsFiles;
}

/** The CAs that a backend's certificate must come from, and the pair that is shown to it. */
export interface TlsFiles {
  ca?: string;
  cert?: string;
  key?: string;
}

/** A Unix socket, and the folders under which it must lie once its links are followed. */
export interface LocalSocket {
  path: string;
  within: readonly string[];
}

export interface Backend extends TlsTerms {
  url: URL;
  /** Takes the place of the address's host and port. */
  socket?: LocalSocket;
  /** The longest silence before a response's head. A moving upload is not silence. */
  timeoutMs: number;
  /** A shorter wait for the connection itself, where another backend could take the request. */
  connectTimeoutMs?: number;
}

export const backendAt = (url: URL, options: Omit<Backend, 'url'>): Backend => ({
  url: new URL(url.origin),
  ...options,
});

/** The credentials in an address, as a header. */
export function basicAuthorization({ username, password }: URL): [string, string][] {
  if (!username && !password) return [];
  return [['authorization', `Basic ${btoa(unescape(`${username}:${password}`))}`]];
}

import type { PeerCertificate } from 'node:tls';
import { asCertificateId } from '../config/settings/server';
import type { Exchange, JudgedSocket } from '../http/exchange';

/** The certificate that the client showed, if the site's CA vouches for it. */
export function verifiedCertificate({ request }: Exchange): PeerCertificate | undefined {
  const socket = request.socket as JudgedSocket;
  return (socket.judgedBy && socket.authorized && socket.getPeerCertificate()) || undefined;
}

export function isRevoked(exchange: Exchange, revoked: readonly string[]): boolean {
  if (revoked.length === 0) return false;
  const { serialNumber = '', fingerprint256 = '' } = verifiedCertificate(exchange) ?? {};
  return [serialNumber, fingerprint256].some((id) => revoked.includes(asCertificateId(id)));
}

import type { X509Certificate } from 'node:crypto';
import type { Authority, CertificateStatus } from '../config/api/certificates';
import type { AcmeStatus } from './acme/renewal';
import { ageOf, endOf } from './lifetime';
import type { Slot } from './slot';
import { ANY_NAME } from './wanted';

/** `O=Let's Encrypt\nCN=R11` → `Let's Encrypt R11` */
const issuerOf = ({ issuer = '' }: X509Certificate): string =>
  [...issuer.matchAll(/^(?:O|CN)=(.*)$/gm)].map(([, value]) => value).join(' ');

const namesOf = ({ subjectAltName = '' }: X509Certificate) =>
  [...subjectAltName.matchAll(/(?:^|, )(?:DNS|IP Address):([^,]+)/g)].map(([, name = '']) => name);

function mismatchOf({ name, leaf }: Slot): string | undefined {
  if (!leaf || name === ANY_NAME || namesOf(leaf).includes(name)) return undefined;
  if (leaf.checkHost(name, { subject: 'never' })) return undefined;
  return `The certificate does not name ${name}, so browsers will refuse it.`;
}

export function statusOf(slot: Slot, { error: refusal, nextTry, busy, plan }: AcmeStatus): CertificateStatus {
  const { leaf } = slot;
  const error = slot.problem ?? refusal ?? mismatchOf(slot);
  return {
    domain: slot.name,
    source: slot.kind,
    state: leaf && slot.isServing ? ageOf(leaf) : error ? 'failed' : 'pending',
    names: leaf ? namesOf(leaf) : [],
    issuer: leaf && issuerOf(leaf),
    expires_at: leaf && new Date(endOf(leaf)).toISOString(),
    error,
    next_try: nextTry ? new Date(nextTry).toISOString() : undefined,
    renews_at: plan && new Date(plan.renewAt).toISOString(),
    renewal_advised: plan?.isAdvised,
    explanation_url: plan?.explanation,
    busy,
  };
}

export const authorityOf = (root: X509Certificate): Authority => ({
  name: issuerOf(root),
  fingerprint: root.fingerprint256,
  expires_at: new Date(endOf(root)).toISOString(),
});

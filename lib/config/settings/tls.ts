import { address } from '../values/address';
import { base64Key } from '../values/base64-key';
import { choice, fields, text } from '../values/fields';
import { hostName } from '../values/host-name';
import { dnsSettings } from './dns';

export const LETS_ENCRYPT = 'https://acme-v02.api.letsencrypt.org/directory';

export const tlsSettings = fields({
  /** The dashboard's own name. */
  domain: hostName.optional(),
  email: text(254).optional(),
  /** Files of your own for `domain`. They take precedence over `issuer`. */
  cert: text(1024).optional(),
  key: text(1024).optional(),
  issuer: choice(['acme', 'internal']).default('acme'),
  acme_directory: address.default(LETS_ENCRYPT),
  /** External account binding, which some CAs require. Neither needs the other here, since an export may keep only one. */
  eab_key_id: text(500).optional(),
  eab_hmac_key: base64Key.optional(),
  dns: dnsSettings.optional(),
}).superRefine(({ cert, key }, context) => {
  if (cert && !key) context.addIssue({ code: 'custom', path: ['key'], message: 'is needed with a certificate file' });
  if (key && !cert) context.addIssue({ code: 'custom', path: ['cert'], message: 'is needed with a key file' });
});

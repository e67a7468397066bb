import * as z from 'zod';
import { publicSettings, SECRET_MASK } from '@/lib/config';
import { anyText } from '@/lib/config/api/shapes';
import { refuseField } from '@/lib/config/refusal';
import { destinationOf, reachesFurther } from '@/lib/config/secrets/destination';
import { refuseMoved } from '@/lib/config/secrets/places';
import { oidcSettings } from '@/lib/config/settings/auth';
import { validate } from '@/lib/config/validate';
import { asChanges, asRequest } from '../../_contract/json-schema';
import { redirectUriFor } from '../../auth/oidc/flow';
import { adminRoute, requireFreshProof } from '../../route-wrappers';

const answer = z.object({ ok: z.boolean(), findings: z.array(z.object({ ok: z.boolean(), text: anyText })) });

export const POST = adminRoute(
  {
    id: 'testOidc',
    tag: 'Settings',
    summary: 'Try changes to `auth.oidc` without saving them',
    freshProof: 'Another issuer',
    body: asChanges(asRequest(oidcSettings)),
    answer,
  },
  async (call) => {
    const { settings } = call.store.snapshot;
    const stored = settings.auth.oidc;
    const oidc = validate(oidcSettings, { ...publicSettings(settings).auth.oidc, ...call.body });
    if (!oidc.issuer_url) throw refuseField('invalid', 'issuer_url', 'is required');
    if (oidc.client_secret === SECRET_MASK) {
      if (reachesFurther(destinationOf(oidc.issuer_url), destinationOf(stored.issuer_url)))
        throw refuseMoved('client_secret');
      oidc.client_secret = stored.client_secret;
    }
    // The test hands a secret, which may be a `${VAR}`, to whatever address is named.
    if (oidc.issuer_url !== stored.issuer_url) requireFreshProof(call);
    return (await call.signIn()).oidc.check(oidc, redirectUriFor(call, oidc));
  },
);

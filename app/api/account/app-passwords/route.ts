import * as z from 'zod';
import { may, mayEnter } from '@/lib/access/decide';
import { anyText, texts } from '@/lib/config/api/shapes';
import { credentialName } from '@/lib/config/entities/credentials';
import { Refusal, refuseField } from '@/lib/config/refusal';
import { list, REQUIRED } from '@/lib/config/values/fields';
import { hostPattern } from '@/lib/config/values/host-name';
import { appPasswordAnswer } from '../../_contract/answers';
import { userRoute, type KnownCall } from '../../route-wrappers';
import { ownAccount, twoStepAccount } from '../own-account';

const sitesFor = ({ store, identity }: KnownCall) =>
  store.snapshot.sites.filter((site) => site.enabled && site.basic_auth && may(identity, site));

export const GET = userRoute(
  {
    id: 'listAppPasswords',
    tag: 'Account',
    summary: "List one's app passwords, and the sites that take one",
    answer: z.object({ passwords: z.array(appPasswordAnswer), sites: texts }),
    refusals: [400],
  },
  (call) => ({
    passwords: ownAccount(call).user.app_passwords?.map((each) => appPasswordAnswer.parse(each)) ?? [],
    sites: sitesFor(call).map(({ domain }) => domain),
  }),
);

export const POST = userRoute(
  {
    id: 'createAppPassword',
    tag: 'Account',
    summary: 'Make an app password, which is shown this once',
    freshProof: true,
    body: z.object({
      name: credentialName,
      sites: list(hostPattern, 100).refine(({ length }) => length > 0, REQUIRED),
    }),
    status: 201,
    answer: appPasswordAnswer.extend({ password: anyText }),
  },
  async (call) => {
    const { identity, input, store, audit } = call;
    const { visitor, user } = ownAccount(call);
    for (const domain of input.sites) {
      const site = sitesFor(call).find((each) => each.domain === domain);
      if (!site) throw refuseField('invalid', 'sites', `holds ${domain}, which takes no app password from you`);
      if (mayEnter(identity, site)) continue;
      if (!user.oidc) twoStepAccount(call);
      throw new Refusal('invalid', `${domain} needs a second step, so sign in with one first.`);
    }
    const { password, hash } = (await call.signIn()).newAppPassword();
    const made = {
      id: crypto.randomUUID(),
      ...input,
      hash,
      is_two_step: Boolean(identity.isTwoStep),
      created_at: new Date().toISOString(),
    };
    await store.changeUser(user.id, ({ app_passwords = [] }) => ({ app_passwords: [...app_passwords, made] }));
    audit.record({
      event: 'account.app_password',
      actor: user.username,
      address: visitor.address,
      target: made.name,
      detail: 'made',
    });
    return { ...appPasswordAnswer.parse(made), password };
  },
);

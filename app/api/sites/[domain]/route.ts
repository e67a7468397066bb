import { noSuchSite } from '@/lib/config/refusal';
import { movedSiteSecrets, publicSite } from '@/lib/config/secrets/site';
import { hostPattern } from '@/lib/config/values/host-name';
import type { Snapshot } from '@/lib/store/snapshot';
import { SITE } from '../../_contract/entity';
import { refuseMovedSecrets } from '../../moved-secrets';
import { ifMatch } from '../../revisions';
import { adminRoute, type Call } from '../../route-wrappers';

/** Any spelling that could create a site also finds it. */
const domainIn = ({ params }: Call<'domain'>) => hostPattern.safeParse(params.domain).data ?? params.domain;

function shownSite({ sites }: Snapshot, domain: string) {
  const site = sites.find((candidate) => candidate.domain === domain);
  return site && publicSite(site);
}

export const GET = adminRoute(SITE.read, (call) => {
  const site = shownSite(call.store.snapshot, domainIn(call));
  if (!site) throw noSuchSite(domainIn(call));
  return site;
});

export const PATCH = adminRoute(SITE.update, async (call) => {
  const domain = domainIn(call);
  const isFresh = ifMatch(call, (snapshot) => shownSite(snapshot, domain));
  const saves = call.store.checked((next, before) => {
    isFresh(next, before);
    refuseMovedSecrets(
      movedSiteSecrets,
      call.body,
      before.sites.find((site) => site.domain === domain),
    );
  });
  return publicSite(await saves.updateSite(domain, call.body));
});

export const DELETE = adminRoute(SITE.remove, (call) => call.store.deleteSite(domainIn(call)));

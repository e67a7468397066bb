import { dashboardOrigin } from '../access/hosts/origins';
import { hostnameOf } from '../http/client';
import { setOrRemove } from '../http/headers';
import { pathOf } from '../http/paths';
import { admitOnly, headersFromBackend } from '../pipeline/answer-headers';
import { relayCompressed } from '../pipeline/compression';
import { passageOf, type Door, type Passage } from '../pipeline/door';
import { relay } from '../pipeline/relay';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { SnapshotSource } from '../store/snapshot';
import { findSite, type SiteRoute } from './site-table';

interface SitePassage extends Passage {
  route: SiteRoute;
}

/** Sites by host name. A site's backend knows its public name, so it gets the original `Host`. */
export const siteDoor = (store: SnapshotSource): Door<SitePassage> => ({
  find(exchange) {
    const {
      request: { url = '/' },
      client,
    } = exchange;
    const name = hostnameOf(client);
    const route = findSite(store.snapshot, name);
    const partFor = (address: string) => route?.parts.find(({ path }) => isWithin(address, path));
    const destination = partFor(url);
    if (!route || !destination) return undefined;
    const target = stripPrefix(url, destination.strips);
    const needsHttps = route.site.tls !== 'none';
    return passageOf(exchange, {
      route,
      destination,
      name,
      prefix: '',
      path: pathOf(url),
      target,
      askedAs: client,
      needsHttps,
      holds: (path: string) => partFor(path) === destination,
    });
  },

  sendAnswer(answer, passage, target) {
    const {
      route: { site, responseHeaders },
      response,
      client,
    } = passage;
    const headers = headersFromBackend(answer, passage, target);
    if (site.strip_frame_blockers) admitOnly(headers, dashboardOrigin(store.snapshot.settings.server, client));
    for (const [name, value] of responseHeaders) {
      setOrRemove(headers, name, value);
      response.removeHeader(name);
    }
    return (site.streaming ? relay : relayCompressed)(passage, answer, headers);
  },
});

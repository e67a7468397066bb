import { dashboardOrigin } from '../access/hosts/origins';
import type { Answer } from '../backend';
import type { Target } from '../backend/pool';
import { hostnameOf } from '../http/client';
import { whenOver, type Answered, type Exchange } from '../http/exchange';
import { endToEndHeaders, removeEverySpelling, setOrRemove, type HeaderMap } from '../http/headers';
import { sendNotice } from '../http/notice';
import { pathOf } from '../http/paths';
import { asHeaderText } from '../http/user-fields';
import type { Logger } from '../log';
import { admitOnly, headersFromBackend } from '../pipeline/answer-headers';
import { verifiedCertificate } from '../pipeline/client-certificate';
import { relayCompressed } from '../pipeline/compression';
import { passageOf, type Door, type Onward, type Passage } from '../pipeline/door';
import { discard, relay } from '../pipeline/relay';
import { keepToBackend } from '../pipeline/stickiness';
import { pathsOf } from '../pipeline/webdav';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { SnapshotSource } from '../store/snapshot';
import { fixedAnswer, redirectFor } from './answers/fixed';
import { destinationFor, hasClosedBelow, partFor, termsOf } from './matching';
import type { Part, SiteRoute } from './site-route';
import { findSite } from './site-table';

interface SitePassage extends Passage {
  route: SiteRoute;
  part: Part;
}

interface Parts {
  store: SnapshotSource;
  dataFolder: string;
  log: Logger;
}

/** The site's own answer gets the path without its start, and so takes it for another of the site's. */
const stripsForSite = ({ route, part }: SitePassage) => part.destination.strips !== '' && part.answer === route.site;

/** Sites by host name. A site's backend knows its public name, so it gets the original `Host`. */
export class SiteDoor implements Door<SitePassage> {
  constructor(private readonly parts: Parts) {}

  find(exchange: Exchange): SitePassage | undefined {
    const { request, client } = exchange;
    const { url = '/' } = request;
    const name = hostnameOf(client);
    const path = pathOf(url);
    const route = findSite(this.parts.store.snapshot, name);
    const part = route && partFor(route, path);
    if (!part) return undefined;
    const { strips } = part.destination;
    return passageOf(exchange, {
      route,
      part,
      destination: destinationFor(route, part, pathsOf({ request, path, prefix: '' })),
      name,
      prefix: '',
      path,
      // Another spelling of a path that closes has nothing to take off.
      target: stripPrefix(url, isWithin(url, strips) ? strips : ''),
      askedAs: client,
      needsHttps: route.site.tls !== 'none',
      holds(other: string) {
        const { answer, destination } = partFor(route, other) ?? {};
        return answer === part.answer && destination?.strips === strips && !hasClosedBelow(route, [path, other]);
      },
    });
  }

  answerItself(passage: SitePassage, onward: Onward): Answered {
    const { redirect, respond, respond_body, root } = passage.part.answer;
    if (redirect) return this.sendOwn(redirectFor(redirect, passage.target), passage);
    if (respond) return this.sendOwn(fixedAnswer(respond, respond_body), passage);
    if (root !== undefined) return this.answerFromRoot(passage, onward);
    if (!stripsForSite(passage)) return false;
    return this.mayReach([pathOf(passage.target)], passage, onward).then((may) => (may ? onward.forward() : undefined));
  }

  mapRequest(headers: HeaderMap, passage: SitePassage): void {
    const header = passage.route.site.client_name_header?.toLowerCase();
    if (!header) return;
    removeEverySpelling(headers, header);
    setOrRemove(headers, header, asHeaderText(String(verifiedCertificate(passage)?.subject?.CN ?? '')));
  }

  sendAnswer(answer: Answer, passage: SitePassage, target: Target): void | Promise<void> {
    const headers = headersFromBackend(answer, passage, target);
    keepToBackend(headers, passage, target);
    return this.send(answer, passage, headers);
  }

  /** Holds the request to the rules of what it turns out to ask for, by its paths as the answer knows them. */
  private async mayReach(inner: string[], passage: SitePassage, onward: Onward): Promise<boolean> {
    const { route, path, destination } = passage;
    if (!route.mindsSpellings) return true;
    const others = [...inner.map((each) => destination.strips + each), ...(stripsForSite(passage) ? inner : [])];
    const { guards, limits, refusal } = termsOf(route, path, others);
    if (limits.length > 0 && !(await onward.admits({ guards, limits }))) return false;
    if (refusal?.respond) await this.sendOwn(fixedAnswer(refusal.respond, refusal.respond_body), passage);
    return !refusal;
  }

  private async answerFromRoot(passage: SitePassage, onward: Onward): Promise<void> {
    const { store, dataFolder, log } = this.parts;
    const bounds = { localPaths: store.snapshot.settings.server.local_paths, dataFolder };
    const { searchRoot } = await import('./answers/root');
    try {
      const found = await searchRoot(passage, passage.part.answer, bounds, log);
      if (!(await this.mayReach([pathOf(passage.target), ...found.paths], passage, onward))) return;
      const outcome = await found.answer();
      if (!outcome) return await onward.forward();
      if ('title' in outcome) return sendNotice(passage, outcome);
      whenOver(passage, () => discard(outcome));
      await this.sendOwn(outcome, passage);
    } catch (error) {
      if (!passage.response.destroyed) throw error;
    }
  }

  private async sendOwn(answer: Answer, passage: SitePassage): Promise<void> {
    await this.send(answer, passage, endToEndHeaders(answer));
  }

  private send(answer: Answer, passage: SitePassage, headers: HeaderMap): void | Promise<void> {
    const { route, part, response, client } = passage;
    if (route.site.strip_frame_blockers)
      admitOnly(headers, dashboardOrigin(this.parts.store.snapshot.settings.server, client));
    for (const [name, value] of part.responseHeaders) {
      setOrRemove(headers, name, value);
      response.removeHeader(name);
    }
    return (route.site.streaming ? relay : relayCompressed)(passage, answer, headers);
  }
}

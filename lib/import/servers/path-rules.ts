// The keys that keep a site's paths as closed as another server's were. A path's rules hold for all below it.
import type { Changes } from '../../config/validate';
import { rangesOf, type Clients } from './clients';
import { isRefusal } from './host';
import { shown, type Finding, type Remarks } from './survey';

const MOST_RANGES = 100;

/** Who gets past the address rules so far, and who past the paths' sign-in without one. */
export interface Passing {
  allowed: Clients[];
  free: Clients[];
}

const without = (some: Clients[], others: Clients[]) => some.filter((each) => !others.includes(each));
const among = (some: Clients[], others: Clients[]) => some.filter((each) => others.includes(each));

export class PathRules {
  private readonly bypasses: { path: string; clients: Clients[] }[] = [];

  constructor(
    private readonly everyone: Clients[],
    private readonly site: Finding,
    private readonly remarks: Remarks,
  ) {}

  get atRoot(): Passing {
    return { allowed: this.site.allowed, free: this.everyone };
  }

  /** The site's own, once all paths are added. */
  get siteKeys(): Changes {
    const { allowed, free } = this.site;
    const auth_bypass = this.bypasses.map(({ path, clients }) => ({
      path,
      ...(without(allowed, clients).length > 0 && { allowed_ips: this.ranges(clients) }),
    }));
    return {
      ...(allowed.length < this.everyone.length && { allowed_ips: this.ranges(allowed) }),
      ...(free.length < allowed.length && this.signIn(free)),
      ...(auth_bypass.length > 0 && { auth_bypass }),
    };
  }

  /** Would a request for the path get further than it did? */
  wouldOpen(path: string, { allowed, free }: Finding, around: Passing): boolean {
    const unasked = among(among(around.allowed, around.free), this.freeOfSite(path));
    return without(around.allowed, allowed).length > 0 || without(unasked, free).length > 0;
  }

  /** `path` ends in `/*` for what lies below one, and in `*` for all that begins like it. */
  add(path: string, found: Finding, around: Passing): { keys: Changes; passing: Passing } {
    if (isRefusal(found.outcome.answer)) return { keys: {}, passing: around };
    const passing = { allowed: among(around.allowed, found.allowed), free: around.free };
    const free = among(found.free, passing.allowed);
    const keys: Changes = {};
    if (passing.allowed.length < around.allowed.length) keys.allowed_ips = this.ranges(found.allowed);
    if (this.wouldOpen(path, found, passing)) {
      Object.assign(keys, this.signIn(free));
      passing.free = among(around.free, free);
    }
    if (without(free, this.freeOfSite(path)).length > 0) this.bypasses.push({ path, clients: free });
    if (passing.allowed.length < found.allowed.length || without(free, around.free).length > 0)
      this.remarks.losses.add(`the exception for ${shown(path)}, which keeps the rules of the paths above it`);
    return { keys, passing };
  }

  private freeOfSite(path: string): Clients[] {
    const covers = (rule: string) => (rule.endsWith('*') ? path.startsWith(rule.slice(0, -1)) : path === rule);
    return [...this.site.free, ...this.bypasses.flatMap((rule) => (covers(rule.path) ? rule.clients : []))];
  }

  private signIn(free: Clients[]): Changes {
    return { require_auth: true, ...(free.length > 0 && { trusted_networks: this.ranges(free) }) };
  }

  private ranges(clients: Clients[]): string[] {
    const ranges = rangesOf(clients);
    if (ranges.length <= MOST_RANGES) return ranges;
    // All but a few addresses take many ranges. To drop the narrowest only refuses some neighbours of those few.
    this.remarks.losses.add(`the narrowest of the ranges that it admits, since a rule holds at most ${MOST_RANGES}`);
    const bitsOf = (range: string) => Number(range.split('/')[1] ?? (range.includes(':') ? 128 : 32));
    return ranges.sort((a, b) => bitsOf(a) - bitsOf(b)).slice(0, MOST_RANGES);
  }
}

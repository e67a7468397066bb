import { remembering } from '../../basics/remembering';
import { toMilliseconds } from '../../config';
import { banScope, type BanQuery, type BanScope, type BanSummary, type ListedBan } from '../../config/api/bans';
import { Refusal } from '../../config/refusal';
import { isPrivateAddress } from '../../http/client';
import { isInNetworks } from '../../http/networks';
import type { Logger } from '../../log';
import type { Ban } from '../../store/records/bans';
import type { Store } from '../../store/store';
import { networkAround, networkNamed, plainAddress } from './addresses';
import type { CrowdSec } from './crowdsec';
import type { ExplainFailure } from './crowdsec/ask';

/** Who is banned, by Mullion or by CrowdSec, and who never is. */
export class Blocklist {
  /** A visitor sends many requests, so the answer is kept until the list changes. */
  private endFor = this.rememberEnds();
  private crowdSec?: CrowdSec;
  private crowdSecSettings?: string;
  private exemptions?: string;
  private readonly unsubscribe;

  constructor(
    private readonly store: Store,
    private readonly log: Logger,
    private readonly explainFailure: ExplainFailure,
    /** Is told when someone who was let in may now be banned. */
    private readonly onChange: () => void,
  ) {
    this.unsubscribe = store.subscribe(() => this.followSettings());
  }

  /** Reads the stored bans, now and whenever the command line has changed them. */
  async open(): Promise<void> {
    const read = () => this.store.bans.read().then(() => this.changed());
    this.store.bans.onOutsideChange(
      () => void read().catch((err: unknown) => this.log.error({ err }, 'Could not read the bans again')),
    );
    await read();
    this.exemptions = undefined;
    this.followSettings();
  }

  stop(): void {
    this.unsubscribe();
    this.crowdSecSettings = undefined;
    this.crowdSec?.stop();
  }

  /** Is it refused at every door? */
  has(address: string): boolean {
    const end = this.endFor(address);
    return end > 0 && end > Date.now();
  }

  /** The network that a ban on this address would cover. Nothing if it is never banned. */
  networkOf(written: string): string | undefined {
    const address = plainAddress(written);
    return address && !this.isExempt(address) ? networkAround(address) : undefined;
  }

  holds(network: string, scope: BanScope): boolean {
    return this.store.bans.endOf(network, scope) > Date.now();
  }

  add(network: string, scope: BanScope, reason: string): Ban {
    const ban = { network, scope, reason, until: Date.now() + toMilliseconds(this.auth.bans.for) };
    this.store.bans.add(ban);
    if (scope === 'all') this.changed();
    return ban;
  }

  /** Newest first. */
  list({ limit, text = '' }: BanQuery): ListedBan[] {
    const address = plainAddress(text);
    const wanted = address ? networkAround(address) : text.toLowerCase();
    const found = this.store.bans.list().filter(({ network }) => network.includes(wanted));
    return found
      .slice(-limit)
      .reverse()
      .map(({ network, until, reason, scope }) => ({
        address: network,
        until: new Date(until).toISOString(),
        reason,
        scope,
      }));
  }

  summary(): BanSummary {
    return { bans: this.store.bans.list().length, crowdsec: this.crowdSec?.status };
  }

  async lift(address: string): Promise<void> {
    const network = networkNamed(address);
    const scopes = banScope.options.filter((scope) => this.holds(network, scope));
    if (scopes.length === 0)
      throw new Refusal('missing', `Mullion has no ban on ${network}. A decision of CrowdSec's is lifted with cscli.`);
    for (const scope of scopes) this.store.bans.remove({ network, scope });
    this.changed();
    await this.store.bans.flush();
  }

  private get auth() {
    return this.store.snapshot.settings.auth;
  }

  private isExempt(address: string): boolean {
    const { bans, trusted_proxies } = this.auth;
    return (
      !bans.enabled ||
      isPrivateAddress(address) ||
      isInNetworks(address, trusted_proxies) ||
      isInNetworks(address, bans.never)
    );
  }

  private rememberEnds() {
    return remembering((written) => {
      const address = plainAddress(written);
      if (!address) return 0;
      const end = Math.max(this.store.bans.endOf(networkAround(address), 'all'), this.crowdSec?.endOf(address) ?? 0);
      return end > 0 && !this.isExempt(address) ? end : 0;
    });
  }

  private changed(): void {
    this.endFor = this.rememberEnds();
    this.onChange();
  }

  private followSettings(): void {
    this.followCrowdSec();
    const { bans, trusted_proxies } = this.auth;
    const exemptions = JSON.stringify([bans.enabled, bans.never, trusted_proxies]);
    if (exemptions === this.exemptions) return;
    this.exemptions = exemptions;
    const listed = [...bans.never, ...trusted_proxies];
    for (const ban of this.store.bans.list())
      if (!bans.enabled || isInNetworks(ban.network.replace('/64', ''), listed)) this.store.bans.remove(ban);
    this.changed();
  }

  private followCrowdSec(): void {
    const { enabled, crowdsec } = this.auth.bans;
    const wanted = enabled && crowdsec.url ? JSON.stringify(crowdsec) : undefined;
    if (wanted === this.crowdSecSettings) return;
    this.crowdSecSettings = wanted;
    this.crowdSec?.stop();
    this.crowdSec = undefined;
    this.changed();
    if (!wanted) return;
    void import('./crowdsec').then(({ CrowdSec }) => {
      if (wanted === this.crowdSecSettings)
        this.crowdSec ??= new CrowdSec(crowdsec, this.log, this.explainFailure, () => this.changed());
    });
  }
}

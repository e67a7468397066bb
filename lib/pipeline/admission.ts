import type { Gate } from '../access/gate';
import type { OtherHosts } from '../access/hosts';
import { insistOnHttps } from '../access/hosts/https';
import { isOnNetwork } from '../http/client';
import type { Exchange } from '../http/exchange';
import { isSignedIn } from '../http/identity';
import { notAllowed, sendNotice } from '../http/notice';
import type { SnapshotSource } from '../store/snapshot';
import type { Door, Passage } from './door';
import { isStillWithin, Limiter, type TlsContexts } from './limits';

export interface AdmissionParts {
  store: SnapshotSource;
  gate: Gate;
  hosts: OtherHosts;
  certificates: TlsContexts;
}

/** Lets a request through or answers it, and closes what it let through when access ends. */
export class Admission {
  private readonly limiter: Limiter;

  constructor(private readonly parts: AdmissionParts) {
    this.limiter = new Limiter(parts.certificates);
  }

  async admits(door: Door, passage: Passage): Promise<boolean> {
    const { store, gate, hosts } = this.parts;
    const { key, limits, guards } = passage.destination;
    if (passage.needsHttps && insistOnHttps(passage, store.snapshot.settings.server)) return false;
    const refusal = limits && (await this.limiter.refusalFor(passage, key, limits));
    if (refusal) return (sendNotice(passage, refusal), false);
    if (!door.turnAway) {
      if (guards.length > 0 && (await hosts.serveOwnPath(passage))) return false;
      await gate.readPass(passage);
    }
    const isAllowed = this.passesGuards(passage, passage);
    if (!isAllowed) this.refuse(door, passage);
    return isAllowed;
  }

  /** After each save the door looks again, and the request must still lead to the same place and be allowed there. */
  watch(passage: Passage, findAgain: () => Passage | undefined): void {
    const { key, limits } = passage.destination;
    this.parts.gate.watch(passage, () => {
      const now = findAgain();
      return (
        now?.destination.key === key &&
        isStillWithin(passage, now.destination.limits, limits) &&
        this.passesGuards(passage, now)
      );
    });
    if (passage.upgradeHead) this.parts.gate.countSocketAsActivity(passage);
  }

  private passesGuards(exchange: Exchange, { destination: { guards, trustedNetworks }, path }: Passage): boolean {
    if (trustedNetworks && isOnNetwork(exchange.client, trustedNetworks)) return true;
    return guards.every((guarded) => this.parts.gate.allows(exchange, guarded, path));
  }

  private refuse(door: Door, passage: Passage): void {
    const { gate, hosts } = this.parts;
    const { kind, key } = passage.destination;
    const isKnown = isSignedIn(passage.identity);
    if (isKnown) gate.noteRefusal(passage, `the ${kind}’s access rules`, key);
    if (door.turnAway) door.turnAway(passage);
    else if (isKnown) sendNotice(passage, notAllowed(`Your account may not open this ${kind}.`));
    else hosts.askToSignIn(passage);
  }
}

import type { Gate } from '../access/gate';
import type { OtherHosts } from '../access/hosts';
import { insistOnHttps } from '../access/hosts/https';
import { mayReachDashboard, NOT_FROM_THERE } from '../access/allowed-addresses';
import type { Client } from '../http/client';
import type { Exchange } from '../http/exchange';
import { overridingMethods } from '../http/headers';
import { isSignedIn } from '../http/identity';
import { notAllowed, sendNotice, type Notice } from '../http/notice';
import type { SnapshotSource } from '../store/snapshot';
import { askForAppPassword, isFromBrowser } from './basic-challenge';
import { statesTooMuch, tooLarge } from './body-limit';
import type { Door, Passage } from './door';
import { isStillWithin, Limiter, type TlsContexts } from './limits';
import { isDestinationSound, pathsOf } from './webdav';

export interface AdmissionParts {
  store: SnapshotSource;
  gate: Gate;
  hosts: OtherHosts;
  certificates: TlsContexts;
  signIn: () => Promise<{ noteWrongAppPassword(client: Client): Promise<void> }>;
}

const NO_TRACE = {
  status: 405,
  title: 'Not allowed',
  cause: 'TRACE would show the headers that Mullion adds, so it is not passed on.',
};

const BAD_DESTINATION = {
  status: 400,
  title: 'Bad destination',
  cause: 'Destination is a path or an HTTP address on the same backend, with no ".." segment.',
};

const isTrace = (method = '') => /^trac[ek]$/i.test(method);

/** What no destination may be asked, by anyone. */
function faultOf(passage: Passage): Notice | undefined {
  const { method, headers } = passage.request;
  if (isTrace(method) || (method === 'POST' && overridingMethods(headers).some(isTrace))) return NO_TRACE;
  return headers.destination && !isDestinationSound(passage) ? BAD_DESTINATION : undefined;
}

/** Lets a request through or answers it, and closes what it let through when access ends. */
export class Admission {
  private readonly limiter: Limiter;

  constructor(private readonly parts: AdmissionParts) {
    this.limiter = new Limiter(parts.certificates);
  }

  /** On the dashboard's origin the caller is known already, and most requests need not wait for anything. */
  admits(door: Door, passage: Passage): boolean | Promise<boolean> {
    if (passage.needsHttps && insistOnHttps(passage, this.parts.store.snapshot.settings.server)) return false;
    const fault = this.isShutOut(passage) ? NOT_FROM_THERE : faultOf(passage);
    if (fault) return (sendNotice(passage, fault), false);
    if (door.turnAway) return this.judge(door, passage);
    return this.receive(door, passage).then((goesOn) => goesOn && this.judge(door, passage));
  }

  /** After each save the door looks again, and the request must still lead to the same place and be allowed there. */
  watch(passage: Passage, findAgain: () => Passage | undefined): void {
    const { key, limits, isFixed } = passage.destination;
    this.parts.gate.watch(passage, () => {
      const now = findAgain();
      return (
        now?.destination.key === key &&
        now.destination.isFixed === isFixed &&
        (!passage.appPassword || Boolean(now.destination.takesAppPasswords)) &&
        !this.isShutOut(passage) &&
        isStillWithin(passage, now.destination.limits, limits) &&
        this.passesGuards(passage, now)
      );
    });
    if (passage.upgradeHead) this.parts.gate.countSocketAsActivity(passage);
  }

  /** Apps are part of the dashboard, at whichever door. */
  private isShutOut({ client, destination }: Passage): boolean {
    return destination.kind === 'app' && !mayReachDashboard(client, this.parts.store.snapshot);
  }

  /** On another host: its limits, and its own sign-in. */
  private async receive(door: Door, passage: Passage): Promise<boolean> {
    const { key, limits, hasSignIn, takesAppPasswords } = passage.destination;
    const refusal = limits && (await this.limiter.refusalFor(passage, limits));
    if (refusal) sendNotice(passage, refusal);
    if (refusal || (hasSignIn && (await this.parts.hosts.serveOwnPath(passage, door.hasOwnFiles)))) return false;
    await this.parts.gate.readPass(passage);
    if (!takesAppPasswords || this.parts.gate.readAppPassword(passage, key) || this.passesGuards(passage, passage))
      return true;
    await (await this.parts.signIn()).noteWrongAppPassword(passage.client);
    askForAppPassword(passage);
    return false;
  }

  private passesGuards(exchange: Exchange, passage: Passage): boolean {
    const { guards } = passage.destination;
    return pathsOf(passage).every((path) => guards.every((guarded) => this.parts.gate.allows(exchange, guarded, path)));
  }

  private judge(door: Door, passage: Passage): boolean {
    if (this.passesGuards(passage, passage)) {
      const isTooLarge = statesTooMuch(passage);
      if (isTooLarge) sendNotice(passage, tooLarge(passage.destination.maxBody ?? 0));
      return !isTooLarge;
    }
    const { gate, hosts } = this.parts;
    const { kind, key, takesAppPasswords } = passage.destination;
    const { identity } = passage;
    if (isSignedIn(identity)) {
      const withSecondStep = { ...passage, identity: { ...identity, isTwoStep: true } };
      passage.needsSecondStep = this.passesGuards(withSecondStep, passage);
    }
    const isKnown = isSignedIn(identity) && !passage.needsSecondStep;
    if (isKnown) gate.noteRefusal(passage, `the ${kind}’s access rules`, key);
    if (door.turnAway) door.turnAway(passage);
    else if (isKnown) sendNotice(passage, notAllowed(`Your account may not open this ${kind}.`));
    else if (passage.appPassword || (takesAppPasswords && !isFromBrowser(passage))) askForAppPassword(passage);
    else hosts.askToSignIn(passage, passage.movedTo);
    return false;
  }
}

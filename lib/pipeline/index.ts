/** The one way from a visitor to a backend and back. */
import type { IncomingMessage } from 'node:http';
import { Call, SAFE_METHODS, type Answer, type Backend } from '../backend';
import type { Balancer } from '../backend/balancer';
import { causeOf, explainFailure } from '../backend/failures';
import type { Target } from '../backend/pool';
import { streamOf } from '../http/codings';
import { whenOver, type Answered, type Exchange } from '../http/exchange';
import { hasBody } from '../http/headers';
import { sendNotice } from '../http/notice';
import { isNavigation } from '../http/paths';
import type { Logger } from '../log';
import { Admission, type AdmissionParts } from './admission';
import { BODY_TOO_LARGE, tooLarge, whenOverLimit } from './body-limit';
import type { Door, Onward, Passage } from './door';
import { failureNotice, noAddress } from './failure-pages';
import { Loops } from './loops';
import { Pins, type Pin } from './pinning';
import type { Traffic } from './records/traffic';
import type { Trail } from './records/trail';
import { discard } from './relay';
import { headersForBackend } from './request-headers';
import { knownBackend } from './stickiness';

interface Parts extends AdmissionParts {
  balancer: Balancer;
  traffic: Traffic;
  trail: Trail;
  log: Logger;
}

const isRepeatable = ({ method = '', headers }: IncomingMessage) => SAFE_METHODS.has(method) && !hasBody(headers);

const backendFor = ({ request }: Passage, { backend, forData }: Target) => (isNavigation(request) ? backend : forData);

export class Pipeline {
  private readonly admission: Admission;
  private readonly pins = new Pins();
  private readonly loops = new Loops();

  constructor(private readonly parts: Parts) {
    this.admission = new Admission(parts);
  }

  /** Answers the request or upgrade, if this door leads anywhere for it. */
  enter<Its extends Passage>(door: Door<Its>, exchange: Exchange): Answered {
    const passage = door.find(exchange);
    if (!passage) return false;
    this.parts.traffic.record(passage);
    const goOn = (isAdmitted: boolean) => {
      if (!isAdmitted) return true;
      this.admission.watch(passage, () => door.find(exchange));
      const onward: Onward = {
        admits: (rules) =>
          this.admission.admits(door, { ...passage, destination: { ...passage.destination, ...rules } }),
        forward: () => this.forward(door, passage),
      };
      return this.loops.end(passage) || door.answerItself?.(passage, onward) || onward.forward();
    };
    const verdict = this.admission.admits(door, passage);
    return verdict instanceof Promise ? verdict.then(goOn) : goOn(verdict);
  }

  private async forward(door: Door, passage: Passage): Promise<void> {
    const { balancer, trail } = this.parts;
    const { request, response, destination } = passage;
    const pin = this.pins.of(passage);
    const targets = balancer.inTurn(destination.pool, { turn: pin?.turn, known: knownBackend(passage) });
    for (const target of targets) {
      let answer: Answer | undefined;
      if (destination.pool.balance === 'least_connections') whenOver(passage, balancer.occupy(target));
      try {
        if (!passage.body && hasBody(request.headers)) await door.mapBody?.(passage);
        answer = await this.ask(door, passage, target, pin);
        // A body has been used up, so only the client can send it again.
        if (door.asksAgain?.(answer, passage) && isRepeatable(request)) {
          discard(answer);
          answer = await this.ask(door, passage, target, pin);
        }
        balancer.noteAnswer(destination.pool, target, answer.status);
        this.pins.noteAnswer(answer, target);
        if (answer.status >= 400) trail.noteFailure(passage, `${answer.status}`);
        // Closing on a client that is still sending would lose it the answer.
        if (!request.complete && !passage.upgradeHead && hasBody(request.headers)) response.shouldKeepAlive = true;
        return await door.sendAnswer(answer, passage, target);
      } catch (error) {
        if (response.destroyed) return;
        if (error === BODY_TOO_LARGE) return sendNotice(passage, tooLarge(destination.maxBody ?? 0));
        const mayGoOn = !answer && balancer.noteFailure(target, error);
        if (!mayGoOn || target === targets.at(-1)) return this.fail(passage, error, backendFor(passage, target));
      }
    }
    sendNotice(passage, noAddress(passage));
  }

  /** Resolves with the backend's answer at its head, which may be a 101. A client that leaves ends the request. */
  private ask(door: Door, passage: Passage, target: Target, pin: Pin | undefined): Promise<Answer> {
    const { request } = passage;
    const staysOpen = isRepeatable(request) || (pin && this.pins.staysOpen(passage, target));
    const headers = headersForBackend(door, passage, target, this.parts.store.snapshot.settings.auth);
    // A backend may take a body that it did not read for the next request, so a connection carries no next one.
    if (!staysOpen) headers.connection ??= 'close';
    const body = hasBody(headers) ? (passage.body ? streamOf(passage.body) : request) : undefined;
    const question = {
      method: request.method ?? 'GET',
      path: target.folder + passage.target,
      headers,
      body,
      owner: pin?.owner,
    };
    const backend = backendFor(passage, target);
    const call = passage.call?.(backend, question) ?? new Call(backend, question);
    const { maxBody } = passage.destination;
    if (maxBody && headers['transfer-encoding']) whenOverLimit(request, maxBody, () => call.cancel(BODY_TOO_LARGE));
    whenOver(passage, () => call.cancel());
    return call.answer;
  }

  private fail(passage: Passage, error: unknown, backend: Backend): void {
    const { trail, log } = this.parts;
    const { kind, key } = passage.destination;
    const cause = causeOf(error);
    trail.noteFailure(passage, cause);
    log.warn({ [kind]: key, cause, detail: explainFailure(error, backend).cause }, 'A proxied request failed');
    sendNotice(passage, failureNotice(passage, error, backend));
  }
}

/** The one way from a visitor to a backend and back. */
import { Call, type Answer } from '../backend';
import type { Balancer } from '../backend/balancer';
import { causeOf, explainFailure } from '../backend/failures';
import type { Target } from '../backend/pool';
import { whenOver, type Answered, type Exchange } from '../http/exchange';
import type { HeaderMap } from '../http/headers';
import { sendNotice } from '../http/notice';
import type { Logger } from '../log';
import { Admission, type AdmissionParts } from './admission';
import type { Door, Passage } from './door';
import { failureNotice, noAddress } from './failure-pages';
import type { Traffic } from './records/traffic';
import type { Trail } from './records/trail';
import { headersForBackend } from './request-headers';

interface Parts extends AdmissionParts {
  balancer: Balancer;
  traffic: Traffic;
  trail: Trail;
  log: Logger;
}

const hasBody = (headers: HeaderMap) => 'transfer-encoding' in headers || Number(headers['content-length']) > 0;

export class Pipeline {
  private readonly admission: Admission;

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
      return door.answerItself?.(passage) || this.forward(door, passage);
    };
    const verdict = this.admission.admits(door, passage);
    return verdict instanceof Promise ? verdict.then(goOn) : goOn(verdict);
  }

  private async forward(door: Door, passage: Passage): Promise<void> {
    const { balancer, trail } = this.parts;
    const targets = balancer.inTurn(passage.destination.pool);
    for (const target of targets) {
      let answer: Answer | undefined;
      try {
        answer = await this.ask(door, passage, target);
        balancer.noteAnswer(target.backend);
        if (answer.status >= 400) trail.noteFailure(passage, `${answer.status}`);
        return await door.sendAnswer(answer, passage);
      } catch (error) {
        if (passage.response.destroyed) return;
        const mayGoOn = !answer && balancer.noteFailure(target.backend, error);
        if (!mayGoOn || target === targets.at(-1)) return this.fail(passage, error, target);
      }
    }
    sendNotice(passage, noAddress(passage));
  }

  /** Resolves with the backend's answer at its head, which may be a 101. A client that leaves ends the request. */
  private ask(door: Door, passage: Passage, { backend, folder, fixedHeaders }: Target): Promise<Answer> {
    const { request, target } = passage;
    const headers = headersForBackend(door, passage, fixedHeaders, this.parts.store.snapshot.settings.auth);
    const body = hasBody(headers) ? request : undefined;
    const call = new Call(backend, { method: request.method ?? 'GET', path: folder + target, headers, body });
    whenOver(passage, () => call.cancel());
    return call.answer;
  }

  private fail(passage: Passage, error: unknown, { backend }: Target): void {
    const { trail, log } = this.parts;
    const { kind, key } = passage.destination;
    const cause = causeOf(error);
    trail.noteFailure(passage, cause);
    log.warn({ [kind]: key, cause, detail: explainFailure(error, backend).cause }, 'A proxied request failed');
    sendNotice(passage, failureNotice(passage, error, backend));
  }
}

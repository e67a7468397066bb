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
    return passage !== undefined && this.conduct(door, passage, exchange);
  }

  private async conduct(door: Door, passage: Passage, exchange: Exchange): Promise<unknown> {
    this.parts.traffic.record(passage);
    if (!(await this.admission.admits(door, passage))) return;
    this.admission.watch(passage, () => door.find(exchange));
    return door.answerItself?.(passage) || this.forward(door, passage);
  }

  private async forward(door: Door, passage: Passage): Promise<void> {
    const { pool } = passage.destination;
    let tried = pool.targets[0];
    if (!tried) return sendNotice(passage, noAddress(passage));
    try {
      const answer = await this.parts.balancer.ask(pool, (target) => this.ask(door, passage, (tried = target)));
      if (answer.status >= 400) this.parts.trail.noteFailure(passage, `${answer.status}`);
      await door.sendAnswer(answer, passage);
    } catch (error) {
      if (!passage.response.destroyed) this.fail(passage, error, tried);
    }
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

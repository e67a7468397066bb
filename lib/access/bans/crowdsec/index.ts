import { toMilliseconds } from '../../../config';
import type { CrowdSecStatus } from '../../../config/api/bans';
import type { CrowdSecSettings } from '../../../config/settings/bans';
import type { Logger } from '../../../log';
import { askEngine, type ExplainFailure } from './ask';
import { Decisions } from './decisions';

/** The engine notes per key what it has told, so anyone else who asks with that key takes changes away from us. */
const READ_ALL_EVERY_MS = 3_600_000;

/** Keeps a copy of a CrowdSec engine's bans. While the engine is down, the copy holds until each of them ends. */
export class CrowdSec {
  private decisions = new Decisions();
  private readAt?: string;
  private problem?: string;
  private readAllAt = -Infinity;
  private timer?: NodeJS.Timeout;
  private readonly stopping = new AbortController();

  constructor(
    private readonly settings: CrowdSecSettings,
    private readonly log: Logger,
    private readonly explainFailure: ExplainFailure,
    private readonly onChange: () => void,
  ) {
    void this.poll();
  }

  get status(): CrowdSecStatus {
    return { decisions: this.decisions.size, read_at: this.readAt, problem: this.problem };
  }

  endOf(address: string): number {
    return this.decisions.endOf(address);
  }

  stop(): void {
    this.stopping.abort();
    clearTimeout(this.timer);
  }

  private async poll(): Promise<void> {
    const problem = await this.read().catch(({ message }: Error) => message);
    await this.decisions.dropEnded();
    if (this.stopping.signal.aborted) return;
    if (problem && problem !== this.problem) this.log.warn(`Could not read CrowdSec's decisions. ${problem}`);
    if (!problem && this.problem) this.log.info("CrowdSec's decisions are read again");
    this.problem = problem;
    this.timer = setTimeout(() => void this.poll(), toMilliseconds(this.settings.interval)).unref();
  }

  private async read(): Promise<undefined> {
    // After a failure too, since the engine may count an answer as delivered that never arrived.
    const startup = this.problem !== undefined || performance.now() - this.readAllAt > READ_ALL_EVERY_MS;
    const decisions = startup ? new Decisions() : this.decisions;
    let isChanged = startup;
    const options = { startup, signal: this.stopping.signal, explainFailure: this.explainFailure };
    try {
      await askEngine(this.settings, options, (decision, isNew) => {
        if (decision.type.toLowerCase() !== 'ban' || !/^(?:ip|range)$/i.test(decision.scope)) return;
        const leftMs = isNew ? toMilliseconds(decision.duration) : 0;
        decisions.set(decision.id, decision.value, leftMs > 0 ? Date.now() + leftMs : 0);
        isChanged = true;
      });
      this.decisions = decisions;
      this.readAt = new Date().toISOString();
      if (startup) this.readAllAt = performance.now();
    } finally {
      if (isChanged && decisions === this.decisions) this.onChange();
    }
  }
}

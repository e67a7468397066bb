import { cpus, freemem, totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MachineState } from '../config/api/machine';
import { readDisks } from './disks';

const SHARED_FOR_MS = 2000;
const SAMPLE_MS = 250;
/** A mean over a longer time would not say how things are now. */
const LONGEST_SPAN_MS = 30_000;

function cpuTimes() {
  const times = cpus().map(({ times }) => times);
  const idle = times.reduce((sum, { idle }) => sum + idle, 0);
  const busy = times.reduce((sum, { user, nice, sys, irq }) => sum + user + nice + sys + irq, 0);
  return { idle, busy, cores: times.length, at: performance.now() };
}

/** The state of the machine that Mullion runs on, read when asked. */
export class Machine {
  private before?: ReturnType<typeof cpuTimes>;
  private latest?: { at: number; state: Promise<MachineState> };

  constructor(private readonly dataFolder: string) {}

  read(): Promise<MachineState> {
    const at = performance.now();
    if (!this.latest || at - this.latest.at > SHARED_FOR_MS) this.latest = { at, state: this.measure() };
    return this.latest.state;
  }

  private async measure(): Promise<MachineState> {
    const [cpu, disks] = await Promise.all([this.measureCpu(), readDisks(this.dataFolder)]);
    const free = freemem();
    return { cpu, memory: { used: totalmem() - free, free }, disks };
  }

  private async measureCpu(): Promise<MachineState['cpu']> {
    let { before } = this;
    if (!before || performance.now() - before.at > LONGEST_SPAN_MS) before = await sleep(SAMPLE_MS, cpuTimes());
    const now = (this.before = cpuTimes());
    const [busy, idle] = [now.busy - before.busy, now.idle - before.idle];
    return { percent: Math.round((100 * busy) / (busy + idle || 1)), cores: now.cores };
  }
}

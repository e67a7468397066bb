const MOST_POINTS = 30;

/** One figure's latest values. */
export class Trend {
  private points: number[] = [];
  private total?: { value: number; at: number };

  /** The change in each second since the last total. A total that fell was reset, and says nothing. */
  rateOf(value: number, at: number): number | null {
    const before = this.total;
    this.total = { value, at };
    return before && value >= before.value && at > before.at
      ? ((value - before.value) * 1000) / (at - before.at)
      : null;
  }

  /** Gives the line once there is one. */
  add(value: unknown): number[] | undefined {
    const number = typeof value === 'string' && value !== '' ? Number(value) : value;
    if (typeof number !== 'number' || !Number.isFinite(number)) return;
    this.points = [...this.points.slice(1 - MOST_POINTS), Number(number.toPrecision(6))];
    return this.points.length > 1 ? this.points : undefined;
  }
}

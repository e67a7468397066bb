/**
 * A collection that entries join and leave thousands of times a second. A `Set` would do, but V8 chains its discarded
 * tables together, which carries finished requests into the old generation and makes garbage collection dear.
 */
export class Roster<Entry> {
  private readonly seats: { entry: Entry; index: number }[] = [];

  /** Gives a function that takes it off again, to be called once. */
  add(entry: Entry): () => void {
    const seat = { entry, index: this.seats.length };
    this.seats.push(seat);
    return () => {
      const last = this.seats.pop() ?? seat;
      if (last === seat) return;
      last.index = seat.index;
      this.seats[seat.index] = last;
    };
  }

  list(): Entry[] {
    return this.seats.map(({ entry }) => entry);
  }
}

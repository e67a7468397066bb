import { Unreadable } from '../../reading/intake';

const MOST_STEPS = 30_000_000;

/** Includes, names and locations multiply each other, so a small file could ask for any amount of work. */
export class Work {
  private spent = 0;

  spend(steps: number): void {
    if ((this.spent += steps) > MOST_STEPS)
      throw new Unreadable('its includes, names and locations come to too much; import it in parts');
  }
}

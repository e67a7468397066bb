import { slugFromName } from '../config/values/slug';

/** Hands out names whose slugs are not taken: `Sonarr`, then `Sonarr 2`. */
export class FreeNames {
  readonly #slugs: Set<string>;
  readonly #repeats = new Map<string, number>();

  constructor(takenSlugs: string[] = []) {
    this.#slugs = new Set(takenSlugs);
  }

  isFree(name: string): boolean {
    return !this.#slugs.has(slugFromName(name));
  }

  take(title: string): string {
    // Leaves room for the number.
    const stem = title
      .slice(0, 94)
      .replace(/\p{Cs}/u, '')
      .trim();
    let count = this.#repeats.get(slugFromName(stem)) ?? 1;
    let name = title;
    while (!this.isFree(name)) name = `${stem} ${++count}`;
    this.#repeats.set(slugFromName(stem), count);
    this.#slugs.add(slugFromName(name));
    return name;
  }
}

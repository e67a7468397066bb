// A revision is made from what a listing shows, where secrets are masked, so the browser can work it out too.
type Fields = Record<string, unknown>;

/** FNV-1a in 64 bits, as an entity tag. It guards against accidents only, and plain HTTP has no Web Crypto. */
export function revisionOf(shown: unknown): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(shown))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return `"${hash.toString(36)}"`;
}

/** Picks from something stored what the changes would overwrite. */
export type Overwritten = (stored: object, changes: object) => unknown;

const given = (changes: unknown) => Object.entries(changes ?? {}).filter(([, value]) => value !== undefined);

export const overwrittenFields = (stored: unknown, changes: unknown) =>
  given(changes).map(([key]) => (stored as Fields | undefined)?.[key]);

/** Settings are merged a level deeper than an app, a group or a user. */
export const overwrittenSettings: Overwritten = (stored, changes) =>
  given(changes).map(([section, fields]) => overwrittenFields((stored as Fields)[section], fields));

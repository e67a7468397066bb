/** The list with `moved` in front of `next`, or last without one. */
export function placeBefore<Item>(items: readonly Item[], moved: Item, next?: Item): Item[] {
  if (moved === next) return [...items];
  const rest = items.filter((item) => item !== moved);
  rest.splice(next === undefined ? rest.length : rest.indexOf(next), 0, moved);
  return rest;
}

/** One app or group goes in front of another, or last. Unlike a whole list, this undoes nobody else's change. */
export type Move =
  { app: string; group?: string; before?: string } | { app?: undefined; group: string; before?: string };

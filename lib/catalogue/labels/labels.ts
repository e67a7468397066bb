export type Labels = Record<string, string>;

/** The labels that start with a prefix, without it. A later prefix wins. */
export function under(labels: Labels, ...prefixes: string[]): Labels {
  const entries = prefixes.flatMap((prefix) =>
    Object.entries(labels)
      .filter(([key]) => key.startsWith(prefix))
      .map(([key, value]) => [key.slice(prefix.length), value] as const),
  );
  return Object.fromEntries(entries);
}

export const withoutAbsent = <Value>(fields: Record<string, Value | undefined>) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Record<string, Value>;

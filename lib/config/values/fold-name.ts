/** Names are the same whatever their case, and however their accents were typed. */
export const foldName = (name: string): string => name.normalize().toLowerCase();

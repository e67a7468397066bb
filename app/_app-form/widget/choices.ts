export interface Choice {
  /** JMESPath. */
  expression: string;
  label: string;
  shown: string;
}

const asKey = (name: string) => (/^[A-Za-z_]\w*$/.test(name) && !/^(let|in)$/.test(name) ? name : JSON.stringify(name));

/** `freeBytes` and `free_bytes` become `Free bytes`. */
function asLabel(name: string): string {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[\s_\p{Cc}-]+/gu, ' ')
    .trim()
    .toLowerCase();
  return [...(words.charAt(0).toUpperCase() + words.slice(1))].slice(0, 20).join('') || 'Value';
}

/** Each single value in an answer, and the length of each list. */
export function choicesIn(value: unknown, path = '', name = ''): Choice[] {
  const label = asLabel(name);
  if (Array.isArray(value)) {
    const length = { expression: `length(${path || '@'})`, label: name ? label : 'Count', shown: 'how many there are' };
    return [length, ...value.flatMap((item, index) => choicesIn(item, `${path}[${index}]`, name))];
  }
  if (typeof value !== 'object' || value === null)
    return [{ expression: path || '@', label, shown: JSON.stringify(value) }];
  return Object.entries(value).flatMap(([key, inner]) => choicesIn(inner, (path && `${path}.`) + asKey(key), key));
}

import { ApiError } from '@/app/_client/request';
import type { Pair } from '@/app/_ui/form/row-fields';

/** A repeated name is the one mistake that the server cannot see, since JSON keeps only the last. */
export function headersOf(field: string, rows: Pair[]): Record<string, string> {
  const pairs = rows.filter(([name, value]) => name || value).map(([name, value]): Pair => [name.trim(), value]);
  const repeated = pairs.find(([name], index) => pairs.findIndex(([other]) => other === name) < index);
  if (repeated) throw new ApiError('A header is given twice.', { [`${field}.${repeated[0]}`]: 'is given twice' });
  return Object.fromEntries(pairs);
}

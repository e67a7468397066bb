import type * as z from 'zod';
import { takingTurns } from '../../basics/turns';
import { parseKnown, type Changes, type Problem } from '../../config/validate';
import { isBlank, isRecord } from '../../config/values/fields';
import type { Write } from '../../store/entities/import';
import { causeOf, changedFields, leaveOut, type Notes } from './draft';
import { quoted } from '../source';
import { isVoid } from '../values';

export interface Candidate<Entry> {
  entry: Entry;
  stored?: Entry;
  /** The fields that the file spells out. */
  values: Changes;
  /** Keys of the entry that Mullion does not know. */
  unknownKeys: string[];
  /** Keeps the stored value of a field, and tells the user. */
  keep: (field: string, why: string) => void;
}

interface Kind<Entry> {
  kind: Write['kind'];
  /** Where the list stands in a config file. */
  path: string[];
  schema: z.ZodType<Entry>;
  label: keyof Entry & string;
  keyOf: (entry: Entry) => string;
  stored: readonly Entry[];
  max: number;
  /** Gives the reason why a valid entry cannot be taken. */
  veto?: (entry: Entry) => string | undefined;
  /** What is wrong with it as it would be saved, in view of the others. */
  faultsOf?: (entry: Entry, others: Entry[]) => Problem[];
  /** May change the candidate's values. Gives a note for the preview. */
  adjust?: (candidate: Candidate<Entry>) => string | undefined;
}

/** Plans one list of the file, and gives all entries of its kind as they will be. */
export async function planEntries<Entry extends Changes>(
  draft: Notes,
  inputs: unknown[],
  rules: Kind<Entry>,
): Promise<Entry[]> {
  const { kind, schema, label, keyOf, max } = rules;
  const result = new Map(rules.stored.map((entry) => [keyOf(entry), entry]));
  const seen = new Set<string>();
  const tooMany = `there can be at most ${max} ${kind}s`;

  function planEntry(input: unknown, index: number): void {
    const path = [...rules.path, index];
    const given = isRecord(input) ? input : {};
    const name = given[label];
    const what = typeof name === 'string' ? `${kind} ${quoted(name)}` : `${kind} number ${index + 1}`;
    const skip = (why: string) => leaveOut(draft, what, why, path);

    const { data: entry, unknown, problems } = parseKnown(schema, input);
    if (!entry) return skip(causeOf([...problems, ...unknown]));
    const key = keyOf(entry);
    const stored = result.get(key);
    if (seen.has(key)) return skip(`an earlier ${kind} in the file has the same ${label}`);
    if (!stored && result.size >= max) return skip(tooMany);
    const veto = rules.veto?.(entry);
    if (veto) return skip(veto);
    seen.add(key);

    for (const { path: at, message } of unknown)
      leaveOut(draft, `${at.join('.')} of ${what}`, message, [...path, ...at]);
    const values = Object.fromEntries(
      Object.entries(entry).filter(([field, value]) => !isBlank(given[field]) && !isVoid(value)),
    );
    const keep = (field: string, why: string) => {
      delete values[field];
      leaveOut(draft, `${field} of ${what}`, why, [...path, field]);
    };
    const note = rules.adjust?.({
      entry,
      stored,
      values,
      keep,
      unknownKeys: unknown.map(({ path }) => path.join('.')),
    });

    const merged = parseKnown(schema, { ...stored, ...values });
    if (!merged.data) return skip(causeOf(merged.problems));
    const faults =
      rules.faultsOf?.(
        merged.data,
        [...result.values()].filter((other) => other !== stored),
      ) ?? [];
    if (faults.length > 0) return skip(causeOf(faults));
    result.set(key, merged.data);
    const fields = stored ? changedFields(stored, merged.data) : [];
    if (stored && fields.length === 0) draft.unchanged++;
    else
      draft.writes.push({
        kind,
        name: String(entry[label]),
        action: stored ? 'change' : 'add',
        fields,
        note,
        key,
        values,
      });
  }

  const given = [...inputs.entries()].filter(([, input]) => !isBlank(input));
  if (given.length > max) leaveOut(draft, `the last ${given.length - max} ${kind}s`, tooMany);
  const turn = takingTurns();
  for (const [index, input] of given.slice(0, max)) {
    planEntry(input, index);
    await turn();
  }
  return [...result.values()];
}

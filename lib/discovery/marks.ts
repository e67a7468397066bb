// Tells a changed label from an edit by hand, field by field.
import { createHash } from 'node:crypto';
import type { Changes } from '../config/validate';
import type { Marks, Place } from './memory';
import { moved } from './moved';

const ANYWHERE = { host: 'container', port: 1 };
const NOT_FROM_LABELS = /^(slug|domain|app_name|docker_.*)$/;

export class Marker {
  constructor(
    /** The entry as it would be with no label. */
    private readonly bare: Changes,
    private readonly place: Place,
  ) {}

  /** A container that moves has changed no label. A digest keeps secrets out of the file. */
  private digestOf(value: unknown): string {
    const json = JSON.stringify(value ?? null, (_, each: unknown) =>
      typeof each === 'string' ? moved(each, this.place, ANYWHERE) : each,
    );
    return createHash('sha256').update(json).digest('base64url').slice(0, 12);
  }

  private markAt(marks: Marks, field: string): Marks[string] {
    return marks[field] ?? [this.digestOf(undefined), this.digestOf(this.bare[field])];
  }

  /** Notes that `said` led to `stored` in these fields. */
  mark(said: Changes, stored: Changes, fields = [...Object.keys(said), 'order']): Marks {
    const marked = fields.filter((field) => !NOT_FROM_LABELS.test(field));
    return Object.fromEntries(
      marked.map((field) => [field, [this.digestOf(said[field]), this.digestOf(stored[field])]]),
    );
  }

  editedIn(stored: Changes, marks: Marks): string[] {
    return Object.keys({ ...stored, ...marks }).filter(
      (field) => !NOT_FROM_LABELS.test(field) && this.digestOf(stored[field]) !== this.markAt(marks, field)[1],
    );
  }

  /** What the labels have changed and nobody has edited. `null` clears a field whose label is gone. */
  changesFor(said: Changes, stored: Changes, marks: Marks): Changes {
    const fields = Object.keys({ ...said, ...marks }).filter(
      (field) => !NOT_FROM_LABELS.test(field) && this.digestOf(said[field]) !== this.markAt(marks, field)[0],
    );
    const edited = fields.length > 0 ? this.editedIn(stored, marks) : [];
    return Object.fromEntries(
      fields.filter((field) => !edited.includes(field)).map((field) => [field, said[field] ?? null]),
    );
  }
}

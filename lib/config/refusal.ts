type RefusalKind =
  | 'invalid'
  | 'signed_out'
  | 'forbidden'
  | 'unproved'
  | 'one_step'
  | 'missing'
  | 'clash'
  | 'stale'
  | 'too_large'
  | 'too_many'
  | 'unavailable'
  | 'unwritable';

/** A failure that the user can mend. Its message names the cause, and is shown in place of a stack trace. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly kind: RefusalKind,
    message: string,
    /** What is wrong with each field, by its dotted path. */
    readonly fields?: Record<string, string>,
  ) {
    super(message);
  }
}

/** Goes by name, since the server and Next each have their own copy of the class. */
export const isRefusal = (error: unknown): error is Refusal => (error as Error | undefined)?.name === 'Refusal';

export function refuseField(kind: RefusalKind, field: string, problem: string): Refusal {
  return new Refusal(kind, `${field} ${problem}`, { [field]: problem });
}

const DISK_FAILURES: [RegExp, string][] = [
  [/\b(?:ENOSPC|EDQUOT|SQLITE_FULL)\b/, 'is full. Free some space'],
  // SQLite reports a quota, and no room for its shared memory, as any other I/O error.
  [/\b(?:EIO|EROFS|SQLITE_IOERR|SQLITE_READONLY)/, 'takes no writes. Check that it is not full, read-only or failing'],
];

/** Names a failure of the disk. Goes by the message, which is all that Prisma's wrapping keeps. */
export function diskRefusal(error: unknown): Refusal | undefined {
  const failure = DISK_FAILURES.find(([pattern]) => pattern.test(String(error)));
  if (failure) return new Refusal('unwritable', `The disk with Mullion's data folder ${failure[1]}, then try again.`);
}

export const noSuchApp = (slug: string) => new Refusal('missing', `There is no app with the slug "${slug}".`);

export const noSuchSite = (domain: string) => new Refusal('missing', `There is no site for "${domain}".`);

export const noSuchGroup = (name: string) => new Refusal('missing', `There is no group called "${name}".`);

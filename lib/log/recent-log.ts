import { KEPT_LOG_ENTRIES, type LogEntry } from '../config/api/log';
import { SECRET_MASK } from '../config/secrets/mask';

const MAX_TEXT = 2000;
const PUSH_EVERY_MS = 250;
/** A flood must not fill a socket. A viewer that sees a gap in the ids reads the rest over REST. */
const MOST_PUSHED = 50;

/** Each captures what leads up to a secret. The first also covers the token in the setup link. */
const SECRETS = [
  /((?:key|token|secret|pass|password|hash|signature|[?&#](?:auth|code|state))\\?"?(?:=|(?<="):)(?:\\?")?)(?:(?<=")[^"]+|[^\s&"]+)/gi,
  /((?:cookie|authorization)\\?"?[=:] ?(?:\\?")?)[^"\n]+/gi,
  /(:\/\/)[^\s/"]+(?=@)/g,
  /(\b(?:Bearer|Basic) )[\w.~+/=-]{8,}/g,
  /(\bmullion_)[\w-]{20,}/g,
];

/** Cut only after masking, since half a secret may no longer look like one. */
export function shown(text: string): string {
  const masked = SECRETS.reduce((rest, secret) => rest.replace(secret, `$1${SECRET_MASK}`), text);
  // A copy, because a slice would keep the whole of a long text in memory.
  return masked.length > MAX_TEXT ? Buffer.from(`${masked.slice(0, MAX_TEXT)}…`).toString() : masked;
}

/** The end of the server's log, for admins to read in the browser. */
export class RecentLog {
  private readonly ring: LogEntry[] = [];
  private count = 0;
  private pushedCount = 0;
  private timer: NodeJS.Timeout | undefined;
  private listener: ((entries: LogEntry[]) => void) | undefined;

  add({ at, level, message, detail }: Omit<LogEntry, 'id'>): void {
    const id = ++this.count;
    this.ring[id % KEPT_LOG_ENTRIES] = { id, at, level, message: shown(message), detail: shown(detail) };
    this.timer ??= setTimeout(() => this.push(), PUSH_EVERY_MS).unref();
  }

  /** Newest first. */
  entries(most = KEPT_LOG_ENTRIES): LogEntry[] {
    const length = Math.min(most, this.count);
    return Array.from({ length }, (_, age) => this.ring[(this.count - age) % KEPT_LOG_ENTRIES] as LogEntry);
  }

  /** Names who is given new entries, in batches. */
  pushTo(listener: (entries: LogEntry[]) => void): void {
    this.listener = listener;
  }

  private push(): void {
    const entries = this.entries(Math.min(this.count - this.pushedCount, MOST_PUSHED));
    this.pushedCount = this.count;
    this.timer = undefined;
    this.listener?.(entries);
  }
}

const HEADLINES = {
  down: 'is down',
  up: 'is up again',
  faulty: 'cannot be renewed or used',
  expiring: 'expires soon',
  expired: 'has expired',
  failed: 'is not served',
  valid: 'is in order again',
  banned: 'is banned',
};

/** More would not be read in a notification. */
const MOST_LINES = 10;

export interface Change {
  kind: 'app' | 'site' | 'certificate' | 'address';
  name: string;
  status: keyof typeof HEADLINES;
  /** It goes to an outside service, so it names no backend, and quotes neither a CA nor a DNS hook. */
  cause?: string;
}

export interface Message {
  title: string;
  lines: string[];
  isAlarm: boolean;
  changes: Change[];
}

export const TEST_MESSAGE: Message = {
  title: 'Test from Mullion',
  lines: ['Health alerts will arrive here.'],
  isAlarm: false,
  changes: [],
};

export const isTrouble = ({ status }: Change): boolean => status !== 'up' && status !== 'valid';

export const headline = ({ kind, name, status }: Change): string =>
  `${kind === 'certificate' ? `The certificate for ${name}` : name} ${HEADLINES[status]}`;

function summary(changes: Change[]): string {
  const bad = changes.filter(isTrouble).length;
  const good = changes.length - bad;
  const areApps = changes.every(({ kind }) => kind === 'app');
  const [subject, badly, well] = areApps ? ['Apps', 'down', 'up again'] : ['Mullion', 'in trouble', 'in order again'];
  return `${subject}: ${[bad && `${bad} ${badly}`, good && `${good} ${well}`].filter(Boolean).join(', ')}`;
}

export function messageFor(changes: Change[]): Message {
  const [first, second] = changes;
  return {
    title: first && !second ? headline(first) : summary(changes),
    lines: changes.map((change) => `${headline(change)}. ${change.cause ?? ''}`.trim()),
    isAlarm: changes.some(isTrouble),
    changes,
  };
}

/** As many whole lines as fit, and a count of the rest. Names and causes are short enough for one always to fit. */
export function textOf(lines: string[], fits: (text: string) => boolean = () => true): string {
  for (let count = MOST_LINES; ; count--) {
    const rest = lines.length > count ? [`And ${lines.length - count} more.`] : [];
    const text = [...lines.slice(0, count), ...rest].join('\n');
    if (count === 1 || fits(text)) return text;
  }
}

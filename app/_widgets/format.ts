import type { Figure } from '@/lib/config/api/widget';

type Shown = [amount: string, unit: string];

const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];
const SPANS = [
  [86_400, 'd'],
  [3600, 'h'],
  [60, 'min'],
] as const;

const digits = (number: number) => number.toLocaleString(undefined, { maximumSignificantDigits: 3 });

function scaled(number: number, unit: string): Shown {
  const magnitude = Math.floor(Math.log10(Math.abs(Number(number.toPrecision(3))) || 1) / 3);
  const step = Math.min(Math.max(magnitude, 0), PREFIXES.length - 1);
  return [digits(step ? number / 1000 ** step : Math.round(number)), PREFIXES[step] + unit];
}

function span(seconds: number): Shown {
  const [length, unit] = SPANS.find(([length]) => Math.abs(seconds) >= length) ?? [1, 's'];
  return [
    (seconds / length).toLocaleString(undefined, { maximumSignificantDigits: seconds < 99 * length ? 2 : 3 }),
    unit,
  ];
}

function plain(number: number): string {
  const size = Math.abs(number);
  if (size >= 100_000) return number.toLocaleString(undefined, { notation: 'compact', maximumSignificantDigits: 3 });
  return size < 1 ? digits(number) : number.toLocaleString(undefined, { maximumFractionDigits: size < 1000 ? 1 : 0 });
}

/** Text counts as a number only where it has a unit, so that a version such as 1.10 stays as it is. */
export function formatFigure({ value, unit = '' }: Pick<Figure, 'value' | 'unit'>): Shown {
  if (value === null || value === '') return ['–', ''];
  if (typeof value === 'boolean') return [value ? 'Yes' : 'No', ''];
  const number = typeof value === 'number' || unit ? Number(value) : NaN;
  if (!Number.isFinite(number)) return [String(value), ''];
  if (unit === 'bytes' || unit === 'bytes/s') return scaled(number, unit.replace('bytes', 'B'));
  if (unit === 'bits/s') return scaled(number, 'bit/s');
  if (unit === '%') return [number.toLocaleString(undefined, { maximumFractionDigits: number < 10 ? 1 : 0 }), unit];
  return unit === 'seconds' ? span(number) : [plain(number), unit];
}

export const inBytes = (value: number) => formatFigure({ value, unit: 'bytes' }).join(' ');

export const ageOf = (time: string, now: number) => {
  const seconds = Math.max(1, (now - Date.parse(time)) / 1000);
  const [length, unit] = SPANS.find(([length]) => seconds >= length) ?? [1, 's'];
  return `${Math.floor(seconds / length)} ${unit}`;
};

/** A time today as its hour, one this week as its day, and any other as its date. */
export function whenOf(at: string, now: number): string {
  const isDay = !at.includes('T');
  const date = new Date(isDay ? `${at}T00:00` : at);
  if (date.toDateString() === new Date(now).toDateString())
    return isDay ? 'Today' : date.toLocaleTimeString(undefined, { timeStyle: 'short' });
  const days = (date.getTime() - now) / 86_400_000;
  return date.toLocaleDateString(
    undefined,
    days > 0 && days < 6 ? { weekday: 'short' } : { day: 'numeric', month: 'short' },
  );
}

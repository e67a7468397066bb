// The `mappings` of Homepage's `customapi` widget, as JMESPath.
import { MAX_FIGURES } from '../../config/dashboard/widget-types';
import { isBlank, isRecord } from '../../config/values/fields';

const MOST_STEPS = 20;
const UNITS = new Map([
  ['percent', '%'],
  ['bytes', 'bytes'],
  ['bitrate', 'bits/s'],
  ['duration', 'seconds'],
]);
const READ = ['field', 'label', 'format', 'scale', 'suffix', 'remap'];

const textOf = (value: unknown) => (typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '');

/** `a.0.b`, or the older `{ a: { 0: b } }`. */
function stepsOf(field: unknown): string[] {
  if (!isRecord(field))
    return textOf(field)
      .split(/[.[\]]/)
      .filter(Boolean);
  const steps: string[] = [];
  let rest: unknown = field;
  while (isRecord(rest) && steps.length < MOST_STEPS) {
    const [key = '', inner]: [string?, unknown?] = Object.entries(rest)[0] ?? [];
    steps.push(key);
    rest = inner;
  }
  return [...steps, textOf(rest)];
}

function pathOf(steps: string[]): string {
  // In JavaScript, a list's length reads like any other field.
  if (steps.at(-1) === 'length') {
    const owner = pathOf(steps.slice(0, -1));
    return `(type(${owner}) == 'array' ? length(${owner}) : ${owner}.length)`;
  }
  const parts = steps.map((step) => {
    if (/^\d+$/.test(step)) return `[${Number(step)}]`;
    return `.${/^[a-z_]\w*$/i.test(step) ? step : JSON.stringify(step)}`;
  });
  return parts.join('').replace(/^\./, '') || '@';
}

const literal = (value: unknown) => `'${textOf(value).replace(/['\\]/g, '\\$&')}'`;

function remapped(value: string, remap: unknown): string {
  const rules = (Array.isArray(remap) ? remap : []).filter(isRecord).slice(0, MOST_STEPS);
  return rules.reduceRight(
    (otherwise, { any, value: from, to }) =>
      any ? literal(to) : `(to_string(${value}) == ${literal(from)} ? ${literal(to)} : ${otherwise})`,
    value,
  );
}

/** A factor may be a fraction: `1/16`. */
function scaled(value: string, scale: unknown): string {
  const [above = '', below = '1'] = textOf(scale).split('/');
  const factor = Number(above) / Number(below);
  return factor && factor !== 1 && Number.isFinite(factor) ? `to_number(${value}) * \`${factor}\`` : value;
}

function figureFrom({ field, label, format, scale, suffix, remap }: Record<string, unknown>) {
  const steps = stepsOf(field).slice(0, MOST_STEPS);
  const found = format === 'size' ? `length(${pathOf(steps)})` : pathOf(steps);
  const unit = UNITS.get(textOf(format));
  const value = scaled(remapped(found, remap), scale);
  return {
    label: (textOf(label) || steps.at(-1) || 'Value').slice(0, 40),
    value: unit && value === found ? `to_number(${value})` : value,
    unit: unit ?? (textOf(suffix).slice(0, 20) || undefined),
  };
}

/** `lost` names what the figures do not have. */
export function figuresFrom(mappings: unknown) {
  const all = (Array.isArray(mappings) ? mappings : []).filter(isRecord);
  const shown = all.slice(0, MAX_FIGURES);
  const others = shown.flatMap((mapping) =>
    Object.keys(mapping).filter((key) => !READ.includes(key) && !isBlank(mapping[key])),
  );
  const lost = [...new Set(others)].map((key) => `mappings.${key}`);
  if (all.length > shown.length) lost.push(`mappings after the first ${MAX_FIGURES}`);
  return { fields: shown.map(figureFrom), lost };
}

// Pieces of JMESPath that many recipes need.
import type { Expression, FigureRecipe } from '../recipe';

export const KIB = 1024;
export const MIB = KIB ** 2;
export const GIB = KIB ** 3;

/** Also for a number that comes as text. */
export const times = (value: Expression, factor: number): Expression => `(to_number(${value}) * \`${factor}\`)`;

export const above = (value: Expression, limit: number): Expression => `(${value}) > \`${limit}\``;

/** From 0 to 1. Null where it cannot be worked out, since an error would lose the whole list. */
export const share = (part: Expression, whole: Expression | number): Expression =>
  `([to_number(${part}), to_number(${typeof whole === 'number' ? `\`${whole}\`` : whole})] | ` +
  '(@[0] != `null` && @[1] > `0` ? @[0] / @[1] : `null`))';

export const percent = (part: Expression, whole: Expression): Expression => times(share(part, whole), 100);

/** A count of things that should not be. */
export const trouble = (label: string, value: Expression, page?: string): FigureRecipe => ({
  label,
  value,
  page,
  alarming: above(value, 0),
});

/** How full something is, in percent. */
export const fullness = (label: string, value: Expression, page?: string): FigureRecipe => ({
  label,
  value,
  unit: '%',
  page,
  alarming: above(value, 90),
});

export const speeds = (down: Expression, up: Expression): FigureRecipe[] => [
  { label: 'Down', value: down, unit: 'bytes/s' },
  { label: 'Up', value: up, unit: 'bytes/s' },
];

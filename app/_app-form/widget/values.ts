import type { Pair } from '@/app/_ui/form/row-fields';
import { SERVICES } from '@/lib/catalogue/widgets';
import type { Widget } from '@/lib/config/entities/widget';
import { headersOf } from '../headers';

export type FigureRow = NonNullable<Widget['fields']>[number];

export function widgetValuesOf(widget?: Widget) {
  return {
    type: widget?.type ?? ('' as const),
    key: widget?.key ?? '',
    username: widget?.username ?? '',
    password: widget?.password ?? '',
    path: widget?.path ?? '',
    headers: Object.entries(widget?.headers ?? {}) as Pair[],
    interval: widget?.interval ?? '',
    fields: widget?.fields ?? [],
  };
}

export type WidgetValues = ReturnType<typeof widgetValuesOf>;

/** The server takes a blank for absent. */
export function widgetOf({ type, headers, fields, ...rest }: WidgetValues): Widget | null {
  if (!type) return null;
  const given = headersOf('widget.headers', headers);
  return {
    type,
    ...rest,
    headers: Object.keys(given).length > 0 ? given : undefined,
    fields: fields.length > 0 ? fields : undefined,
  };
}

export const TYPE_NAMES = Object.entries(SERVICES)
  .map(([value, { name }]) => ({ value, label: name }))
  .sort((a, b) => a.label.localeCompare(b.label));

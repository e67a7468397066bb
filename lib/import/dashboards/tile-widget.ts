import { serviceTypeFrom, widgetFromHomepage } from '../../catalogue/foreign/homepage-widget';
import { SERVICES } from '../../catalogue/widgets';
import type { Widget } from '../../config/entities/widget';
import type { Changes } from '../../config/validate';
import type { Placeholders } from '../reading/placeholders';
import { recordOf, textOf } from '../values';
import { filledAddress, filledText } from './filling';

/** Only these are filled in, so that the preview asks for no value that would be of no use. */
const FILLED = ['key', 'username', 'user', 'password', 'slug'];

export interface TileWidget {
  widget: Widget;
  inner?: URL;
  /** Its parts that are left out, and why. */
  lost: [part: string, why: string][];
}

function lackingSecret({ type, headers, ...secrets }: Widget): string | undefined {
  if (type === 'json' || headers || SERVICES[type].isOptional) return;
  return SERVICES[type].needs.find((secret) => !secrets[secret]);
}

/** From a block in Homepage's keys. */
export function tileWidget(block: Changes, placeholders: Placeholders): TileWidget | { why: string } {
  const lost: TileWidget['lost'] = [];
  function fill(part: string, value: unknown) {
    const { text, why } = filledText(value, placeholders);
    if (why) lost.push([part.slice(0, 100), why]);
    return text;
  }

  const filled = { ...block };
  if (block.type === 'customapi' || serviceTypeFrom(block.type)) {
    const { url, why } = filledAddress(block.url, placeholders);
    for (const key of FILLED) filled[key] = fill(key, block[key]);
    if (why) return { why };
    const headers = Object.entries(recordOf(block.headers)).map(([name, value]) => [name, fill(name, value)]);
    Object.assign(filled, { url: url?.href, headers: headers.length > 0 ? Object.fromEntries(headers) : undefined });
  }
  const outcome = widgetFromHomepage(filled);
  if ('why' in outcome) return outcome;
  const inner = outcome.url ? new URL(outcome.url) : undefined;

  const lacking = lost.length === 0 && lackingSecret(outcome.widget);
  if (lacking) lost.push([lacking, 'the file has none that Mullion can use; enter it here']);
  if (outcome.unused.length > 0) lost.push([outcome.unused.join(', '), 'Mullion has no counterpart']);
  return { widget: outcome.widget, inner, lost };
}

/** Another dashboard's integration as such a block. None if ours needs a secret that theirs did without. */
export function blockFor(service: unknown, fields: Changes): Changes | undefined {
  const type = serviceTypeFrom(service);
  if (!type) return;
  const { needs, isOptional } = SERVICES[type];
  if (!isOptional && needs.some((secret) => !textOf(fields[secret]))) return;
  return { ...fields, type, key: textOf(fields.key)?.replace(/^PVEAPIToken=/, '') };
}

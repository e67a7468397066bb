import * as z from 'zod';
import { address } from './address';
import { choice, color, fields, flag, isRecord, text } from './fields';

const SET_PREFIXES: Record<string, string> = { si: 'simple', lucide: 'lucide', mdi: 'material' };

/** Before there was a Material set, `mdi-nas` was stored as the name of a Dashboard Icon. */
function inOwnSet(icon: unknown): unknown {
  if (!isRecord(icon) || (icon.type ?? 'dashboard') !== 'dashboard' || typeof icon.name !== 'string') return icon;
  const [, name] = /^mdi-(\S.*)$/i.exec(icon.name) ?? [];
  return name ? { ...icon, type: 'material', name } : icon;
}

function expandShorthand(icon: unknown): unknown {
  if (typeof icon !== 'string') return inOwnSet(icon);
  const typed = icon.trim();
  if (/^https?:/i.test(typed)) return { type: 'url', url: typed };
  if (typed.toLowerCase() === 'favicon') return { type: 'favicon' };
  const [, prefix, name] = /^(si|lucide|mdi)-(.+?)(?:\.svg)?$/i.exec(typed) ?? [];
  if (prefix) return { type: SET_PREFIXES[prefix.toLowerCase()], name };
  const [, stem = typed, format] = /^(.+)\.(svg|png|webp)$/i.exec(typed) ?? [];
  return { name: stem, variant: format?.toLowerCase() };
}

/** An icon in full, or in short: `plex`, `plex.png`, `si-plex`, `lucide-tv`, `mdi-nas`, `favicon`, or an address. */
export const iconSchema = z.preprocess(
  expandShorthand,
  fields({
    type: choice(['dashboard', 'lucide', 'simple', 'material', 'favicon', 'custom', 'url']).default('dashboard'),
    name: text(100).optional(),
    file: text(255).optional(),
    url: address.optional(),
    variant: text(32).optional(),
    color: color.optional(),
    background: color.optional(),
    invert: flag.optional(),
  }),
);

export type Icon = z.output<typeof iconSchema>;

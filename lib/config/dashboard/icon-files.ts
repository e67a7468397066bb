// Apart from the schema, so that the browser can have these without zod.
import type { Icon } from '../values/icon';

export const MAX_ICON_KILOBYTES = 512;
export const MAX_ICON_BYTES = MAX_ICON_KILOBYTES * 1024;

/** What an icon is called within its set. Muximux puts an upload's name under either key. */
export const iconName = ({ type, name, file }: Icon) => (type === 'custom' ? (file ?? name) : name);

/** The bundled sets, whose icons are shapes that take any ink. */
export const isGlyphSet = (type?: string) => type === 'lucide' || type === 'simple' || type === 'material';

import { ownUrl } from '@/app/_client/urls';
import type { Icon } from '@/lib/config';
import { iconName } from '@/lib/config/dashboard/icon-files';

/** An app or a group, or anything else that has a name. */
export interface IconOwner {
  name: string;
  color?: string | null;
  icon?: Icon | null;
  slug?: string;
  url?: string;
  force_icon_background?: boolean;
}

/** Changes with the text, so that a browser's copy of the former icon is not used. */
const versionOf = (text = '') => [...text].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, 0);

function pathOf({ name, slug, url }: IconOwner, icon: Icon): string | undefined {
  if (icon.type === 'favicon') return slug && `app/${slug}?v=${versionOf(url)}`;
  if (icon.type === 'url')
    return `${slug ? `app/${slug}` : `group/${encodeURIComponent(name)}`}?v=${versionOf(icon.url)}`;
  const inSet = iconName(icon);
  const query = icon.variant ? `?variant=${encodeURIComponent(icon.variant)}` : '';
  return inSet && `${icon.type}/${encodeURIComponent(inSet)}${query}`;
}

export function iconSource(owner: IconOwner): string | undefined {
  const path = owner.icon && pathOf(owner, owner.icon);
  return path ? ownUrl(`/api/icons/${path}`) : undefined;
}

// https://gethomepage.dev/configs/docker/#automatic-service-discovery
import { widgetFromHomepage, type ForeignWidget } from '../foreign/homepage-widget';
import { iconFrom } from '../foreign/icons';
import { under, withoutAbsent, type Labels } from './labels';

const WIDGET = /^widget(s\[0\])?\./;
const MAX_DEPTH = 8;
/** Homepage fills these in from its own environment. */
const UNFILLED = /\$\{|\{\{/;

type Tree = Record<string, unknown>;

/** `mappings[0].label` and its like, as the block that services.yaml would have. */
function blockOf(labels: Labels): Tree {
  const block = Object.create(null) as Tree;
  for (const [key, value] of Object.entries(labels)) {
    const steps = key.split(/[.[\]]+/, MAX_DEPTH).filter(Boolean);
    const last = steps.pop() ?? '';
    let at = block;
    for (const step of steps) at = (typeof at[step] === 'object' ? at[step] : (at[step] = Object.create(null))) as Tree;
    at[last] = value;
  }
  return { ...block, mappings: typeof block.mappings === 'object' ? Object.values(block.mappings as Tree) : undefined };
}

function widgetIn(labels: Labels): { found?: ForeignWidget; unread: string[] } {
  const prefix = 'widget.type' in labels ? 'widget.' : 'widgets[0].';
  const own = under(labels, prefix);
  const others = Object.keys(labels).filter((key) => WIDGET.test(key) && !key.startsWith(prefix));
  if (Object.keys(own).length === 0) return { unread: others };
  const found = widgetFromHomepage(blockOf(own));
  if ('why' in found) return { unread: [...others, `${prefix}type`] };
  const unfilled = Object.keys(own).filter((key) => UNFILLED.test(own[key] ?? ''));
  return { found, unread: [...others, ...[...unfilled, ...found.unused].map((key) => prefix + key)] };
}

export function fromHomepage(all: Labels) {
  const labels = under(all, 'homepage.');
  const { found, unread } = widgetIn(labels);
  const unless = (isUnfit: boolean, key: string) => (isUnfit ? void unread.push(key) : labels[key]);
  const icon = iconFrom(labels.icon);
  if (labels.icon && !icon) unread.push('icon');
  const app = withoutAbsent<unknown>({
    name: labels.name,
    group: labels.group,
    description: unless(!/^\P{Cc}{0,300}$/u.test(labels.description ?? ''), 'description'),
    order: unless(!/^-?\d{1,6}$/.test(labels.weight ?? '0'), 'weight'),
    icon,
  });
  const href = unless(/\{\{|^\/(?!\/)/.test(labels.href ?? ''), 'href');
  const others = Object.keys(labels).filter(
    (key) => !WIDGET.test(key) && !['name', 'group', 'description', 'weight', 'icon', 'href'].includes(key),
  );
  return { app, href, widget: found, unread: [...unread, ...others].map((key) => `homepage.${key}`) };
}

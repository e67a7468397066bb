// Font Awesome is not bundled, so its common glyphs are drawn by their Material equals.

const SAME = `anchor archive baby bell book bookmark box briefcase brain bug bullhorn calculator calendar camera car
  check clipboard clock cloud coffee cog cogs compass credit-card crown cube database download eye file film filter
  fingerprint fire flag flask folder folder-open gamepad gauge ghost gift hammer headphones heart history home image inbox
  key laptop layers leaf lightbulb link lock magnet map map-marker microphone monitor music newspaper paperclip phone
  play play-circle podcast qrcode robot rocket rss school server shield shopping sitemap skull star store sync table tablet
  tag thermometer ticket toolbox tools train truck upload video wallet wifi wrench chart-line chart-bar chart-pie
  cloud-download cloud-upload ethernet book-open check-circle file-code file-image share television palette`;

/** By the Material name. */
const RENAMED: Record<string, string> = {
  account: 'user user-circle',
  'account-group': 'users',
  airplane: 'plane',
  apps: 'th th-large grip',
  bookshelf: 'books book-reader',
  cart: 'shopping-cart cart-shopping',
  cash: 'money-bill money-bill-wave dollar-sign coins',
  'chart-areaspline': 'chart-area',
  'chart-bar': 'chart-simple chart-column',
  chip: 'microchip',
  'cloud-download': 'cloud-arrow-down',
  'code-tags': 'code laptop-code',
  cog: 'gear',
  cogs: 'gears',
  console: 'terminal',
  'content-copy': 'copy',
  cube: 'cubes boxes',
  email: 'envelope mail-bulk',
  'file-document': 'file-text file-lines',
  flash: 'bolt',
  'format-list-bulleted': 'list tasks list-check',
  forum: 'comment comments',
  gauge: 'tachometer gauge-high',
  'hard-hat': 'hard-hat helmet-safety',
  harddisk: 'hdd hard-drive',
  'heart-pulse': 'heartbeat heart-pulse',
  'help-circle': 'question question-circle circle-question',
  home: 'house house-user house-signal',
  'image-multiple': 'images photo-video photo-film',
  information: 'info info-circle circle-info',
  lan: 'network-wired project-diagram diagram-project',
  layers: 'layer-group',
  magnify: 'search magnifying-glass',
  monitor: 'desktop display computer',
  pencil: 'pen edit pencil',
  'power-plug': 'plug',
  post: 'blog',
  printer: 'print',
  school: 'graduation-cap',
  shield: 'shield-halved user-shield',
  'silverware-fork-knife': 'utensils',
  'source-branch': 'code-branch',
  television: 'tv',
  tools: 'screwdriver-wrench',
  tune: 'sliders sliders-h',
  web: 'globe globe-europe globe-americas',
};

export const MATERIAL_NAMES = new Map([
  ...SAME.split(/\s+/).map((name) => [name, name] as const),
  ...Object.entries(RENAMED).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours] as const)),
]);

const STYLE = /^fa-(solid|regular|light|thin|duotone|sharp|brands|fw|lg|sm|xs|\d+x|spin)$/;

/** From classes such as `fab fa-github` or `fa-solid fa-server`. */
export function fromFontAwesome(typed: string): { type: 'dashboard' | 'material'; name: string } | undefined {
  const classes = typed.toLowerCase().split(/\s+/);
  const name = classes.find((word) => /^fa-[a-z\d-]+$/.test(word) && !STYLE.test(word))?.replace(/^fa-|-alt$/g, '');
  if (!name) return;
  if (classes.includes('fab') || classes.includes('fa-brands'))
    return { type: 'dashboard', name: name.replace(/^square-|-square$/, '') };
  const material = MATERIAL_NAMES.get(name);
  return material ? { type: 'material', name: material } : undefined;
}

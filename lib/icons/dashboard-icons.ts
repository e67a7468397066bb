import { LRUCache } from 'lru-cache';
import * as z from 'zod';
import { resolveAddress, type Settings } from '../config';
import type { ProbeResult } from '../backend/probe';
import { kebab } from './bundled';
import { RETRY_AFTER_MS, type DownloadCache } from './cache';
import { bodyOf, download, imageBytesOf } from './download';
import { imageOf, type Image } from './image';

const MONTH_MS = 30 * 24 * 3600_000;
const FORMATS = ['svg', 'png', 'webp'];
const treeSchema = z.object({ png: z.array(z.string()) });

/** `variant` is a format to prefer, or the suffix of another drawing, such as `light`. Not every icon has an SVG. */
function pathsOf(name: string, variant = ''): string[] {
  const [plain, choice] = [kebab(name), kebab(variant)];
  const isFormat = FORMATS.includes(choice);
  const stems = choice && !isFormat ? [`${plain}-${choice}`, plain] : [plain];
  const formats = new Set([isFormat ? choice : 'svg', 'png']);
  return stems.flatMap((stem) => [...formats].map((format) => `${format}/${stem}.${format}`));
}

function namesIn(tree: Buffer | undefined): string[] | undefined {
  try {
    return treeSchema.parse(JSON.parse(String(tree))).png.map((file) => file.replace(/\.png$/, ''));
  } catch {
    return undefined;
  }
}

/** https://github.com/homarr-labs/dashboard-icons, or a copy of it. */
export class DashboardIcons {
  /** Without the internet, one icon waits for the timeout and the rest do not. */
  private readonly unreachable = new LRUCache<string, true>({ max: 4, ttl: RETRY_AFTER_MS });

  constructor(
    private readonly cache: DownloadCache,
    private readonly settings: () => Settings['icons'],
    private readonly onUnreachable: (error: unknown) => void,
  ) {}

  async image(name: string, variant?: string): Promise<Image | undefined> {
    for (const path of pathsOf(name, variant)) {
      const bytes = await this.file(path, imageBytesOf);
      if (bytes) return imageOf(bytes);
    }
  }

  async names(): Promise<string[]> {
    const tree = await this.file('tree.json', (answer) => namesIn(bodyOf(answer)) && answer.body);
    return namesIn(tree) ?? [];
  }

  private async file(path: string, read: (answer: ProbeResult) => Buffer | undefined): Promise<Buffer | undefined> {
    const { dashboard, dashboard_url } = this.settings();
    const url = resolveAddress(dashboard_url);
    if (!dashboard || !url) return;
    url.pathname = `${url.pathname.replace(/\/$/, '')}/${path}`;
    return this.cache.get(url.href, MONTH_MS, async () => {
      if (this.unreachable.has(url.origin)) return;
      return download(url).then(read, (error: unknown) => {
        if (!this.unreachable.has(url.origin)) this.onUnreachable(error);
        this.unreachable.set(url.origin, true);
        return undefined;
      });
    });
  }
}

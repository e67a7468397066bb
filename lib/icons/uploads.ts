import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { iconUploadSchema } from '../config/api/icons';
import { MAX_ICON_BYTES, MAX_ICON_KILOBYTES } from '../config/dashboard/icon-files';
import { Refusal, refuseField } from '../config/refusal';
import { validate, type Changes } from '../config/validate';
import { kebab } from './bundled';
import { imageOf, type Image } from './image';

const isPlainName = (file: string) => /^[^./\\][^/\\]*$/.test(file);

/** The `icons/` folder: uploads, and files that were put there by other means. */
export class Uploads {
  constructor(private readonly folder: string) {}

  /** Gives the file's name, which ends in a hash of its content so that no upload replaces another. */
  async add(upload: Changes): Promise<string> {
    const { name, data } = validate(iconUploadSchema, upload);
    const bytes = Buffer.from(data, 'base64');
    if (bytes.length > MAX_ICON_BYTES)
      throw refuseField('too_large', 'data', `is larger than ${MAX_ICON_KILOBYTES} KB`);
    const image = imageOf(bytes);
    if (!image) throw refuseField('invalid', 'data', 'is not a PNG, JPEG, GIF, WebP, AVIF, ICO or SVG image');
    const stem = kebab(name.replace(/\.\w+$/, '')).slice(0, 40) || 'icon';
    const file = `${stem}-${createHash('sha256').update(bytes).digest('hex').slice(0, 12)}.${image.extension}`;
    await mkdir(this.folder, { recursive: true });
    // Under a hidden name first, so that a full disk leaves no half of an image.
    const partial = join(this.folder, `.${randomUUID()}.part`);
    try {
      await writeFile(partial, bytes, { flush: true });
      await rename(partial, join(this.folder, file));
    } finally {
      await rm(partial, { force: true });
    }
    return file;
  }

  async remove(file: string): Promise<void> {
    if (!(await this.names()).includes(file)) throw new Refusal('missing', 'There is no such upload.');
    await rm(join(this.folder, file), { force: true });
  }

  async image(file: string): Promise<Image | undefined> {
    if (!isPlainName(file)) return;
    const read = async () => buffer(createReadStream(join(this.folder, file), { end: MAX_ICON_BYTES }));
    return read().then(imageOf, () => undefined);
  }

  async names(): Promise<string[]> {
    return (await readdir(this.folder).catch(() => [])).filter(isPlainName);
  }
}

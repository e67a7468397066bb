import { text } from './fields';

/** Without empty and `.` segments, and with `..` resolved. */
export function normalisePath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return `/${segments.join('/')}`;
}

/** A file or a folder on Mullion's own machine. */
export const localPath = text(1024)
  .startsWith('/', { error: 'must be a whole path, such as /srv/www', abort: true })
  .overwrite(normalisePath);

/** Both must be in their plain form. */
export const liesUnder = (path: string, folder: string): boolean =>
  folder === '/' || path === folder || path.startsWith(`${folder}/`);

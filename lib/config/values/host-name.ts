import { text } from './fields';

const LABELS = /^(?:\*\.)?(?:[a-z\d_](?:[a-z\d_-]{0,61}[a-z\d])?\.)*[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/;

/** `HTTPS://Bücher.Home.Lab./` → `xn--bcher-kva.home.lab` */
function normalise(typed: string): string {
  const bare = typed.replace(/^https?:\/\//i, '').replace(/\.?\/?$/, '');
  const [, wildcard = '', name = ''] = /^(\*\.)?(.*)$/.exec(bare) ?? [];
  return (
    wildcard + (/[/:?#@\\]/.test(name) || !URL.canParse(`http://${name}`) ? name : new URL(`http://${name}`).hostname)
  );
}

/** A host name, or `*.` and one, which stands for exactly one more label. */
export const hostPattern = text(253)
  .overwrite(normalise)
  .regex(LABELS, 'must be a host name such as wiki.home.lab, without a port');

export const hostName = hostPattern.refine((name) => !name.startsWith('*'), 'must not be a wildcard');

/** One label, or an ending that is reserved or that home networks use and nobody can register. */
export const INTERNAL_NAME =
  /^[^.]*$|\.(?:lan|local|localdomain|localhost|home|home\.arpa|internal|corp|test|example|invalid)$/;

/** The pattern that would cover a name. */
export const wildcardOf = (name: string): string => name.replace(/^[^.]*/, '*');

import { oncePer } from '../basics/once-per';
import { belongsToApp, isWithin, type Mount } from './url-map';

/** The settings that `prefix` mode fills in when they are empty. Sonarr and its kin use the first. */
export const BASE_PATH_KEYS = ['urlBase', 'baseUrl', 'baseURL', 'basePath', 'url_base', 'base_url', 'base_path'];

const EMPTY_SETTING = new RegExp(String.raw`("(?:${BASE_PATH_KEYS.join('|')})"\s{0,8}:\s{0,8})""`, 'g');
const EMPTY_ELEMENT = new RegExp(String.raw`<(${BASE_PATH_KEYS.join('|')})(?:\s?/>|></\1>)`, 'gi');

/** Neither an address nor a setting spans one of these, so text can be cut after it. */
const SAFE_CUTS = ',}\n';
const MOST_CARRIED = 1024;

const escapeRegExp = (text: string) => text.replace(/[.[\]]/g, '\\$&');

const addressPatternFor = oncePer((mount: Mount) => {
  const hosts = mount.hosts.map(escapeRegExp).join('|');
  return new RegExp(String.raw`\b(http|ws)s?:(\\?/)\2(?:${hosts})(?![\w:@-]|\.\w)(?=([^\s"'<>,}]{0,200}))`, 'gi');
});

/** Replaces the backend's own absolute URLs in any text, JSON's `\/` spelling included, and nothing else. */
export function createAddressReplacer(mount: Mount, origin: string): (text: string) => string {
  const address = addressPatternFor(mount);

  return (text) =>
    text.replace(address, (whole, scheme: string, slash: string, rest: string) => {
      const path = rest.replaceAll('\\/', '/');
      if (!belongsToApp(mount, path)) return whole;
      const replacement =
        origin.replace('http', scheme.toLowerCase()) + (isWithin(path, mount.prefix) ? '' : mount.prefix);
      return replacement.replaceAll('/', slash);
    });
}

export const fillBasePaths = (text: string, prefix: string): string =>
  text.replace(EMPTY_SETTING, `$1"${prefix}"`).replace(EMPTY_ELEMENT, `<$1>${prefix}</$1>`);

/** Applies a replacement to JSON or XML as it arrives, holding back only a tail in which a match may have begun. */
export class DataRewriter {
  private carried = '';

  constructor(private readonly replace: (text: string) => string) {}

  write(chunk: string): string[] {
    const text = this.carried + chunk;
    const cut = cutOf(text);
    this.carried = text.slice(cut);
    return [this.replace(text.slice(0, cut))];
  }

  end(): string[] {
    return [this.replace(this.carried)];
  }
}

function cutOf(text: string): number {
  const tailStart = Math.max(0, text.length - MOST_CARRIED);
  for (let cut = text.length; cut > tailStart; cut--) if (SAFE_CUTS.includes(text.charAt(cut - 1))) return cut;
  if (tailStart === 0) return 0;
  // Minified XML has none of those: cut ahead of its last start tag but one, or failing that anywhere.
  return tailStart + Math.max(0, text.slice(tailStart).search(/<\w/));
}

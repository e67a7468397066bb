import { rawAttribute } from './attributes';
import type { Context } from './context';
import { mapProperty, wrapAccessor, wrapMethod } from './patch';

/** Setting one of these on the real address would lose the prefix, or carry it to another server. */
const MOVING_PARTS = ['protocol', 'host', 'hostname', 'port', 'pathname'];

/** Routers take links apart, and use a detached one to parse and build addresses. */
export function installLinkParts({ isProxied, fromProxy }: Context): void {
  const isOurs = (link: Element) => isProxied(rawAttribute(link, 'href')?.replace(/^ws/, 'http') ?? 'about:blank');

  for (const { prototype } of [HTMLAnchorElement, HTMLAreaElement]) {
    for (const part of MOVING_PARTS) {
      wrapAccessor<HTMLAnchorElement>(prototype, part, 'set', (call, value, link) => {
        if (isOurs(link)) link.href = Object.assign(new URL(link.href), { [part]: value }).href;
        else call(value);
      });
    }
    mapProperty<Element>(prototype, 'pathname', { read: (path, link) => (isOurs(link) ? fromProxy(path) : path) });
    wrapMethod<HTMLAnchorElement>(prototype, 'toString', (_call, _args, link) => link.href);
  }
}

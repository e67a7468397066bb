import type { Place } from './memory';

/** An address that no longer points at `from` was edited by hand, and stays. The rest of it stays as it was written. */
export function moved(address: string, from: Place, to: Place): string {
  return address.replace(
    /^((https?):\/\/(?:[^/?#]*@)?)(\[[^\]]+\]|[^/?#:]+)(?::(\d+))?(?=$|[/?#])/,
    (whole, ...parts: string[]) => {
      const [lead, scheme, host = '', port = scheme === 'https' ? 443 : 80] = parts;
      const isThere = host.toLowerCase() === from.host.toLowerCase() && Number(port) === from.port;
      return isThere ? `${lead}${to.host}:${to.port}` : whole;
    },
  );
}

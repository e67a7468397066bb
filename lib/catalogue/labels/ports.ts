import type { CatalogueEntry } from '../entry';

/** Mail, names, shells, files, databases, queues, torrents, games and discovery. */
const NOT_WEB = new Set([
  ...[21, 22, 23, 25, 53, 67, 110, 139, 143, 222, 389, 445, 465, 587, 636, 853, 993, 995, 1080, 1433, 1521, 1883, 1900],
  ...[1935, 2049, 2181, 2222, 2375, 2376, 3306, 3389, 5222, 5432, 5672, 5900, 6379, 6881, 8388, 8554, 8555, 8883, 9092],
  ...[11_211, 21_027, 22_000, 25_565, 27_017, 50_000, 51_413, 51_820, 58_846],
]);
const LIKELY = [80, 8080, 3000, 8000, 5000, 9000, 443, 8443];

export const innerPortOf = (known?: CatalogueEntry): number | undefined => known?.innerPort ?? known?.port;

/** Of a container's ports, the one that most likely serves its pages. */
export function webPortAmong(ports: number[], known?: CatalogueEntry): number | undefined {
  const likely = [innerPortOf(known), known?.port, ...LIKELY].find((port) => port && ports.includes(port));
  return likely ?? ports.find((port) => !NOT_WEB.has(port));
}

/** The catalogue's scheme holds for its own port only: Portainer has HTTPS on 9443, and HTTP on 9000. */
export function schemeAt(port: number, known?: CatalogueEntry): 'http' | 'https' {
  if (known && port === innerPortOf(known)) return known.scheme;
  return port === 443 || (!known && (port === 8443 || port === 9443)) ? 'https' : 'http';
}

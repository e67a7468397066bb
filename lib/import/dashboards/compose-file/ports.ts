// https://github.com/compose-spec/compose-spec/blob/main/05-services.md#ports
import { isRecord } from '../../../config/values/fields';
import { textOf } from '../../values';

export interface Binding {
  inner: number;
  /** Absent where Docker chooses it, or a placeholder has no value. */
  published?: number;
  /** The host's address that it is bound to, if only one. */
  host?: string;
}

/** Of a longer range, only so many are looked at. */
const MAX_RANGE = 32;

function rangeOf(text = ''): number[] {
  const [, first = '0', last = first] = /^(\d{1,5})(?:-(\d{1,5}))?$/.exec(text.trim()) ?? [];
  const length = Number(first) > 0 && Number(last) <= 65_535 ? Number(last) - Number(first) + 1 : 0;
  return Array.from({ length: Math.min(length, MAX_RANGE) }, (_, step) => Number(first) + step);
}

function partsOf(entry: unknown, fill: (text: string) => string) {
  const filled = (value: unknown) => fill(textOf(value) ?? '');
  if (isRecord(entry)) {
    const [inner, published, host, protocol] = [entry.target, entry.published, entry.host_ip, entry.protocol].map(
      filled,
    );
    return { inner, published, host, protocol };
  }
  const [mapping = '', protocol] = filled(entry).split('/');
  const [inner, published, ...host] = mapping.split(':').reverse();
  return { inner, published, host: host.reverse().join(':'), protocol };
}

/** The TCP ports of one entry of `ports`, in either syntax. */
export function bindingsIn(entry: unknown, fill: (text: string) => string): Binding[] {
  const { inner, published, host = '', protocol } = partsOf(entry, fill);
  if (protocol && protocol.toLowerCase() !== 'tcp') return [];
  const [inside, outside] = [rangeOf(inner), rangeOf(published)];
  const bare = host.replace(/^\[|\]$/g, '');
  const bound = ['', '0.0.0.0', '::'].includes(bare) ? undefined : bare.includes(':') ? `[${bare}]` : bare;
  // Given a range for one port, Docker takes the first that is free.
  return inside.map((port, index) => ({ inner: port, published: outside[index], host: bound }));
}

import ipaddr from 'ipaddr.js';
import { takingTurns } from '../../../basics/turns';
import { Refusal } from '../../../config/refusal';
import { plainAddress } from '../addresses';

const MOST_DECISIONS = 500_000;

/** IPv4 as a number, and IPv6 as a character for each 16 bits. Bigints that end alike are slow as a map's keys. */
type Bits = number | string;

interface Held {
  id: number;
  until: number;
}

function bitsOf(address: string): Bits {
  if (!address.includes(':')) return address.split('.').reduce((bits, part) => bits * 256 + Number(part), 0);
  return String.fromCharCode(...ipaddr.IPv6.parse(address).parts);
}

/** The first `length` bits. */
function prefixOf(bits: Bits, length: number): Bits {
  if (typeof bits === 'number') return length && (bits >>> (32 - length)) | 0;
  const whole = length >> 4;
  return bits.slice(0, whole) + String.fromCharCode(bits.charCodeAt(whole) >> (16 - (length % 16)));
}

/** Bans on addresses and ranges. A look-up asks one map for each length of prefix, however many there are. */
export class Decisions {
  size = 0;
  private readonly ipv4 = new Map<number, Map<Bits, Held[]>>();
  private readonly ipv6 = new Map<number, Map<Bits, Held[]>>();

  /** Sets when a decision ends, or with 0 takes it away. Others on the same range stay. What is no range is skipped. */
  set(id: number, range: string, until: number): void {
    const [written = '', suffix] = range.split('/');
    const address = plainAddress(written);
    if (!address || !/^\d+$/.test(suffix ?? '0')) return;
    const bits = bitsOf(address);
    const [tables, width] = typeof bits === 'string' ? [this.ipv6, 128] : [this.ipv4, 32];
    // Counted from the end, so that it also fits IPv4 that was written as IPv6.
    const length = suffix === undefined ? width : width - (written.includes(':') ? 128 : 32) + Number(suffix);
    if (length < 0 || length > width) return;

    const table = tables.get(length) ?? new Map<Bits, Held[]>();
    tables.set(length, table);
    const prefix = prefixOf(bits, length);
    const others = table.get(prefix)?.filter((held) => held.id !== id) ?? [];
    if (until > 0 && this.size >= MOST_DECISIONS)
      throw new Refusal('too_large', `It has more than ${MOST_DECISIONS.toLocaleString('en')} decisions.`);
    this.replace(table, prefix, until > 0 ? others.concat({ id, until }) : others);
  }

  /** When the last decision on this plain address ends, or 0. */
  endOf(address: string): number {
    const bits = bitsOf(address);
    let end = 0;
    for (const [length, table] of typeof bits === 'string' ? this.ipv6 : this.ipv4) {
      const found = table.get(prefixOf(bits, length));
      if (found) for (const { until } of found) end = Math.max(end, until);
    }
    return end;
  }

  async dropEnded(): Promise<void> {
    const [now, turn] = [Date.now(), takingTurns()];
    const lasts = ({ until }: Held) => until > now;
    let seen = 0;
    for (const table of [...this.ipv4.values(), ...this.ipv6.values()]) {
      for (const [prefix, held] of table) {
        if (!held.every(lasts)) this.replace(table, prefix, held.filter(lasts));
        if (++seen % 1000 === 0) await turn();
      }
    }
  }

  private replace(table: Map<Bits, Held[]>, prefix: Bits, held: Held[]): void {
    this.size += held.length - (table.get(prefix)?.length ?? 0);
    if (held.length > 0) table.set(prefix, held);
    else table.delete(prefix);
  }
}

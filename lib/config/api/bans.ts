import * as z from 'zod';
import { fields, integer, text } from '../values/fields';
import { anyText, count, time } from './shapes';

/**
 * What a ban refuses: `all` requests, or only the kind of guess that led to it where that could be a bystander's
 * address. Those are `relayed` by a proxy whose word is not sure, or keys that a browser was `linked` to.
 */
export const banScope = z.enum(['all', 'relayed', 'linked']);

export type BanScope = z.output<typeof banScope>;

/** `address` is an IPv4 address, or an IPv6 network such as `2001:db8::/64`. */
export const listedBan = z.object({ address: anyText, until: time, reason: anyText, scope: banScope });

export type ListedBan = z.output<typeof listedBan>;

export const banQuerySchema = fields({
  limit: integer(1, 1000).default(1000),
  /** An address, or a part of one. */
  text: text(64).optional(),
});

export type BanQuery = z.output<typeof banQuerySchema>;

const crowdSecStatus = z.object({ decisions: count, read_at: time.optional(), problem: anyText.optional() });

export type CrowdSecStatus = z.output<typeof crowdSecStatus>;

export const banSummary = z.object({ bans: count, crowdsec: crowdSecStatus.optional() });

export type BanSummary = z.output<typeof banSummary>;

import * as z from 'zod';
import type { Transaction } from '../database/connection';

/** Times are in milliseconds since 1970. */
const fieldsSchema = z.object({
  via: z.enum(['password', 'oidc']),
  createdAt: z.number(),
  /** When its owner last gave the password, or logged in at the provider. */
  provedAt: z.number(),
  /** A digest of what the owner signed in with. The session lasts only while that stays the same. */
  stamp: z.string(),
  /** Its owner has given a second step, or signed in with a passkey. */
  isTwoStep: z.boolean().optional(),
  /** The passkey that began it. */
  passkeyId: z.string().optional(),
  /** The provider's own session, by which it tells of a logout. */
  providerSession: z.string().optional(),
  address: z.string(),
  userAgent: z.string(),
  /** The provider wants its ID token back at sign-out. */
  sealedIdToken: z.string().optional(),
});

export type Session = z.output<typeof fieldsSchema> & { id: string; userId: number; seenAt: number };

const toColumns = ({ seenAt, ...session }: Session) => ({
  fields: JSON.stringify(fieldsSchema.parse(session)),
  seenAt: new Date(seenAt),
});

/** Sessions are no part of the configuration, so writing one publishes no snapshot. */
export function sessionRowsIn(db: Transaction) {
  return {
    async load(): Promise<Session[]> {
      const rows = await db.session.findMany();
      return rows.map(({ fields, seenAt, ...ids }) => ({
        ...ids,
        ...fieldsSchema.parse(JSON.parse(fields)),
        seenAt: seenAt.getTime(),
      }));
    },

    async put(session: Session): Promise<void> {
      const { id, userId } = session;
      const columns = toColumns(session);
      await db.session.upsert({ where: { id }, create: { id, userId, ...columns }, update: columns });
    },

    async remove(ids: string[]): Promise<void> {
      await db.session.deleteMany({ where: { id: { in: ids } } });
    },
  };
}

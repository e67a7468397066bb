import { LRUCache } from 'lru-cache';
import type { User } from '../../config';
import { Refusal, refuseField } from '../../config/refusal';
import type { Session } from '../sessions';
import type { Context } from './context';
import { newEnrolment, newRecoveryCodes, stepOf } from './totp';

const TIME_TO_CONFIRM = 15 * 60_000;

/** A second factor is switched on only by a code from it, so that a failed scan locks nobody out. */
export function createEnrolment({ store, sessions }: Context) {
  const secretsBySession = new LRUCache<string, string>({ max: 100, ttl: TIME_TO_CONFIRM });

  return {
    begin(session: Session, user: User) {
      const enrolment = newEnrolment(store.snapshot.settings.server.title, user.username);
      secretsBySession.set(session.id, enrolment.secret);
      return enrolment;
    },

    /** Gives the recovery codes, which are never seen again. */
    async confirm(session: Session, code: string): Promise<string[]> {
      const secret = secretsBySession.get(session.id);
      if (!secret) throw new Refusal('invalid', 'This QR code has expired. Start again for a new one.');
      const step = stepOf(secret, code);
      if (step === undefined) throw refuseField('invalid', 'code', "does not match. Check your phone's clock");
      secretsBySession.delete(session.id);
      const { codes, hashes } = newRecoveryCodes();
      await store.updateUser(session.userId, { totp_secret: secret, totp_step: step, recovery_codes: hashes });
      await sessions.amend(session, { isTwoStep: true });
      return codes;
    },
  };
}

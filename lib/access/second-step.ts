import type { AuthSettings, User } from '../config';
import { hasSecondStep } from '../config/entities/user';
import { isAtHome, type Client } from '../http/client';
import type { Identity } from '../http/identity';
import type { Session } from '../store/records/sessions';

/** A step that has since been reset no longer counts. */
export const isTwoStep = (session: Session, user: User): boolean =>
  Boolean(session.isTwoStep) && (session.via === 'oidc' || hasSecondStep(user));

/** Do the settings keep this person out of everything, until they give a second step? */
export function lacksSecondStep(identity: Identity, client: Client, auth: AuthSettings): boolean {
  const { require_second_step: whom, trusted_networks } = auth;
  if (whom.length === 0 || identity.isTwoStep) return false;
  return (
    whom.includes('everyone') ||
    (whom.includes('admins') && identity.role === 'admin') ||
    (whom.includes('outside') && !isAtHome(client, trusted_networks))
  );
}

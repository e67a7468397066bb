import type { PublicUser } from '@/lib/config';

const NOUNS = { display_name: 'display name', email: 'e-mail address' };

/** Such as `the display name “Kim” and no e-mail address`. */
export const describePending = (pending: NonNullable<PublicUser['pending']>): string =>
  Object.entries(pending)
    .map(([field, typed]) => {
      const noun = NOUNS[field as keyof typeof NOUNS];
      return typed ? `the ${noun} “${typed}”` : `no ${noun}`;
    })
    .join(' and ');

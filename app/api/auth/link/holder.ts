import * as z from 'zod';
import { username } from '@/lib/config/entities/user';
import { text } from '@/lib/config/values/fields';

export const LINKS = { tag: 'Signing in', refusals: [409, 429] } as const;

/** The token is the link's fragment. The name is for an invitation that leaves it open. */
export const holder = z.object({ token: text(200), username: username.optional() });

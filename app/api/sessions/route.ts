import * as z from 'zod';
import { anyText, time } from '@/lib/config/api/shapes';
import { Refusal } from '@/lib/config/refusal';
import { accountKind } from '../_contract/answers';
import { asRequest } from '../_contract/json-schema';
import { userRoute } from '../route-wrappers';

const query = asRequest(z.object({ all: z.literal(true).optional().describe("Everyone's, for an admin") }));

const session = z.object({
  id: anyText,
  username: anyText,
  via: accountKind,
  address: anyText,
  user_agent: anyText,
  created_at: time,
  seen_at: time,
  current: z.boolean(),
});

export const GET = userRoute(
  {
    id: 'listSessions',
    tag: 'Account',
    summary: "List one's own sessions",
    query,
    answer: z.array(session),
    refusals: [403],
  },
  ({ request, identity, sessions, store }) => {
    const wantsAll = new URL(request.url).searchParams.has('all');
    if (wantsAll && identity.role !== 'admin')
      throw new Refusal('forbidden', "Only admins see other people's sessions.");
    const listed = sessions.list().filter(({ userId }) => wantsAll || userId === identity.userId);
    return listed.map(({ id, userId, via, address, userAgent, createdAt, seenAt }) => ({
      id,
      username: store.snapshot.users.get(userId)?.username ?? '',
      via,
      address,
      user_agent: userAgent,
      created_at: new Date(createdAt).toISOString(),
      seen_at: new Date(seenAt).toISOString(),
      current: id === identity.sessionId,
    }));
  },
);

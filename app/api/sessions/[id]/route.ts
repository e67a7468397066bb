import { anyText } from '@/lib/config/api/shapes';
import { Refusal } from '@/lib/config/refusal';
import { userRoute } from '../../route-wrappers';

export const DELETE = userRoute(
  { id: 'endSession', tag: 'Account', summary: 'End a session', params: { id: anyText } },
  async ({ params, identity, client, sessions, store, audit }) => {
    const session = sessions.get(params.id);
    if (!session || (session.userId !== identity.userId && identity.role !== 'admin')) {
      throw new Refusal('missing', 'There is no such session. It may have ended already.');
    }
    await sessions.end(session);
    const target = store.snapshot.users.get(session.userId)?.username;
    audit.record({ event: 'session.revoke', actor: identity.username, address: client.address, target });
  },
);

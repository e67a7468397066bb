import { publicIdentity } from '@/lib/http/identity';
import { identityAnswer } from '../_contract/answers';
import { userRoute } from '../route-wrappers';

export const GET = userRoute(
  { id: 'getIdentity', tag: 'Account', summary: 'See who the caller is', answer: identityAnswer },
  ({ identity }) => publicIdentity(identity),
);

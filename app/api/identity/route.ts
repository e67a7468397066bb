import { publicIdentity } from '@/lib/http/identity';
import { userRoute } from '../route-wrappers';

export const GET = userRoute(({ identity }) => Response.json(publicIdentity(identity)));

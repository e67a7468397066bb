import { cookieFor } from '../auth/cookies';
import { userRoute } from '../route-wrappers';

export const GET = userRoute(
  { id: 'getOpenApi', tag: 'Settings', summary: 'Read this document', answer: { type: 'object' } },
  async (call) => {
    const { openApiDocument } = await import('./document');
    return openApiDocument({ basePath: call.basePath, sessionCookie: cookieFor(call, 'session').name });
  },
);

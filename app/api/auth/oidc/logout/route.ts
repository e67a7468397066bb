import { publicRoute } from '../../../route-wrappers';

export const POST = publicRoute(
  {
    id: 'backChannelLogout',
    tag: 'Signing in',
    summary: 'For the provider: end the sessions that a `logout_token` names',
    fileMegabytes: 1,
    fileType: 'application/x-www-form-urlencoded',
    status: 200,
  },
  async ({ signIn, file }) => {
    await (await signIn()).oidc.logOut(new URLSearchParams(file.toString()).get('logout_token') ?? '');
    return new Response();
  },
);

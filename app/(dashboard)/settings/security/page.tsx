'use client';

import { useUsers } from '@/app/_account/queries';
import { Loaded } from '@/app/_ui/loaded';
import { Page } from '@/app/_ui/page-parts';
import { ApiKeys } from './api-keys';
import { Bans } from './bans';
import { Isolation } from './isolation';
import { SignInForm } from './sign-in-form';

export default function SecurityPage() {
  return (
    <Page title="Security" description="One sign-in, in front of every app.">
      <Isolation />
      <Loaded query={useUsers()}>{(users) => <SignInForm users={users} />}</Loaded>
      <ApiKeys />
      <Bans />
    </Page>
  );
}

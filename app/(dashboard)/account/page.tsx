'use client';

import { useAccount } from '@/app/_account/queries';
import { SessionList } from '@/app/_account/session-list';
import { useIdentity } from '@/app/_client/queries';
import { lineOf, ROLE_NAMES } from '@/app/_client/text';
import { Loaded } from '@/app/_ui/loaded';
import { Notice } from '@/app/_ui/notice';
import { Page } from '@/app/_ui/page-parts';
import { Toaster } from '@/app/_ui/toast';
import { AppPasswordsSection } from './app-passwords-section';
import { PasskeysSection } from './passkeys-section';
import { PasswordSection } from './password-section';
import { ProfileSection } from './profile-section';
import { ThemeSection } from './theme-section';
import { TwoStepSection } from './two-step-section';

const WITHOUT_ACCOUNT = {
  open: 'Sign-in is off, so nobody has an account. Switch it on under Settings, Security.',
  network: 'You are a guest on a trusted network. Sign in to use an account.',
  forward_auth: 'The proxy in front of Mullion signs you in. Your profile and password are changed there.',
};

function OwnAccount() {
  return (
    <>
      <Loaded query={useAccount()}>
        {(account) => (
          <>
            {account.kind === 'oidc' ? (
              <Notice>Your profile, password and two-step sign-in are changed at your identity provider.</Notice>
            ) : (
              <>
                <ProfileSection account={account} />
                <PasswordSection account={account} />
                <PasskeysSection />
                <TwoStepSection account={account} />
              </>
            )}
            <AppPasswordsSection username={account.username} />
          </>
        )}
      </Loaded>
      <SessionList whose="mine" />
    </>
  );
}

export default function AccountPage() {
  const { via, username, role, groups } = useIdentity();
  return (
    <div className="mx-auto h-fit w-full max-w-3xl p-4 sm:p-10">
      <Page title="My account" description={lineOf(username, ROLE_NAMES[role], groups.join(', '))}>
        {via === 'session' || via === 'app_password' ? <OwnAccount /> : <Notice>{WITHOUT_ACCOUNT[via]}</Notice>}
        {via !== 'open' && via !== 'network' && <ThemeSection />}
      </Page>
      <Toaster />
    </div>
  );
}

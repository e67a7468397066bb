'use client';

import { useEffect } from 'react';
import { buttonClass } from '@/app/_ui/button';
import { Notice } from '@/app/_ui/notice';
import { leaveFor, withHash } from '../leave';
import { Or } from '../or';
import { useWindow } from '../use-window';
import { OidcButton } from './oidc-button';
import { PasskeySignIn } from './passkey-sign-in';
import { PasswordForm } from './password-form';

interface SignInProps {
  returnTo: string;
  offers: { password: boolean; oidc: boolean; proxy: boolean };
  needsHttps: boolean;
  /** The visitor has no need to sign in. */
  isIn: boolean;
  startsOidc: boolean;
  problem?: string;
  whyNoGuest?: string;
}

export function SignIn({ returnTo, offers, needsHttps, isIn, startsOidc, problem, whyNoGuest }: SignInProps) {
  const view = useWindow();
  const isFramed = view !== undefined && view.top !== view;
  const destination = withHash(returnTo, view);

  useEffect(() => {
    if (!view) return;
    if (isIn && !problem) void leaveFor(destination);
    else if (isFramed) view.top?.postMessage({ type: 'mullion:signed-out' }, view.origin);
  }, [view, isIn, isFramed, problem, destination]);

  if (!view || (isIn && !problem)) {
    return (
      <div className="h-48">
        <noscript>Signing in needs JavaScript.</noscript>
      </div>
    );
  }
  if (isFramed) return <Notice>You have been signed out. Reload the page to sign in again.</Notice>;

  return (
    <>
      {problem && <Notice tone="danger">{problem}</Notice>}
      {whyNoGuest && <Notice>{whyNoGuest}</Notice>}
      {needsHttps && !view.isSecureContext && (
        <Notice tone="warning">Signing in works over HTTPS only, because secure_cookies is on.</Notice>
      )}
      {offers.proxy && <ProxyExplanation />}
      {isIn || offers.proxy ? (
        <a href={destination} className={buttonClass()}>
          {isIn ? 'Go back' : 'Try again'}
        </a>
      ) : (
        <>
          {offers.oidc && <OidcButton returnTo={destination} isOnlyWay={!offers.password} startsNow={startsOidc} />}
          {offers.oidc && offers.password && <Or />}
          {offers.password && <PasswordForm returnTo={destination} />}
          {offers.password && <PasskeySignIn returnTo={destination} />}
        </>
      )}
    </>
  );
}

function ProxyExplanation() {
  return (
    <>
      <p>
        The proxy in front of Mullion signs people in, and it did not say who you are. Open Mullion at its usual
        address, through that proxy.
      </p>
      <Notice>If you run Mullion: the proxy must be in trusted_proxies, and send the user header.</Notice>
    </>
  );
}

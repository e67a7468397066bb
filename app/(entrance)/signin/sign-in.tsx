'use client';

import { useEffect, useSyncExternalStore } from 'react';
import { buttonClass } from '@/app/_ui/button';
import { Notice } from '@/app/_ui/notice';
import { leaveFor } from '../leave';
import { OidcButton } from './oidc-button';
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

const noChanges = () => () => {};

/** Undefined on the server, so no form shows before the script that sends it is there. */
const useWindow = () =>
  useSyncExternalStore(
    noChanges,
    () => window,
    () => undefined,
  );

export function SignIn({ returnTo, offers, needsHttps, isIn, startsOidc, problem, whyNoGuest }: SignInProps) {
  const view = useWindow();
  const isFramed = view !== undefined && view.top !== view;
  // The server never sees a deep link's hash: the browser carries it across the redirect to here.
  const destination = returnTo.includes('#') ? returnTo : returnTo + (view?.location.hash ?? '');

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
          {offers.oidc && offers.password && (
            <p className="text-muted flex items-center gap-3 text-xs before:grow before:border-t before:border-inherit after:grow after:border-t after:border-inherit">
              or
            </p>
          )}
          {offers.password && <PasswordForm returnTo={destination} />}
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

'use client';

import { useEffect, useRef } from 'react';
import { usePreferences, useSettings } from '@/app/_client/queries';
import { ownUrl } from '@/app/_client/urls';

/** What a browser needs to install the dashboard. The title bar takes the colour of whatever theme is showing. */
export function Installable() {
  const { theme } = useSettings();
  const { theme_family, theme_variant } = usePreferences();
  const meta = useRef<HTMLMetaElement>(null);

  useEffect(() => {
    const follow = () => meta.current?.setAttribute('content', getComputedStyle(document.body).backgroundColor);
    const scheme = matchMedia('(prefers-color-scheme: dark)');
    requestAnimationFrame(follow);
    scheme.addEventListener('change', follow);
    return () => scheme.removeEventListener('change', follow);
  }, [theme, theme_family, theme_variant]);

  return (
    <>
      {/* A manifest is otherwise fetched without cookies, which no sign-in, ours or a proxy's, would let through. */}
      <link rel="manifest" href={ownUrl('/manifest.webmanifest')} crossOrigin="use-credentials" />
      <link rel="apple-touch-icon" href={ownUrl('/logo-maskable.png')} />
      <meta ref={meta} name="theme-color" />
    </>
  );
}

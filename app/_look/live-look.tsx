'use client';

import { useSearchParams } from 'next/navigation';
import { useEffect, useState } from 'react';
import { usePreferences, useSettings } from '@/app/_client/queries';
import { lookOf, THEME_STYLE_ID } from '@/lib/config/dashboard/custom-themes';

/** To CSS `\/` is a slash, while to HTML it cannot begin the tag that ends the element. */
const sealed = (css: string) => css.replaceAll('</', '<\\/');

/** Follows changes to the theme, which the server set for the first paint, and applies the custom CSS. */
export function LiveLook() {
  const { theme } = useSettings();
  const { family, variant, css } = lookOf(theme, usePreferences());
  // Read once, so that `?plain` holds on the way to the page where the CSS or the theme is mended.
  const [isPlain] = useState(useSearchParams().has('plain'));

  useEffect(() => {
    Object.assign(document.documentElement.dataset, { theme: family, variant });
    document.getElementById(THEME_STYLE_ID)?.replaceChildren(isPlain ? '' : css);
  }, [family, variant, css, isPlain]);

  if (!theme.custom_css || isPlain) return null;
  return <style suppressHydrationWarning dangerouslySetInnerHTML={{ __html: sealed(theme.custom_css) }} />;
}

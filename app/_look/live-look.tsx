'use client';

import { useSearchParams } from 'next/navigation';
import { useEffect, useState } from 'react';
import { useSettings } from '@/app/_client/queries';
import { familyOf } from '@/lib/config/dashboard/theme-families';

/** To CSS `\/` is a slash, while to HTML it cannot begin the tag that ends the element. */
const sealed = (css: string) => css.replaceAll('</', '<\\/');

/** Follows changes to the theme, which the server set for the first paint, and applies the custom CSS. */
export function LiveLook() {
  const { family, variant, custom_css } = useSettings().theme;
  // Read once, so that `?plain` holds on the way to the page where the CSS is mended.
  const [isPlain] = useState(useSearchParams().has('plain'));

  useEffect(() => {
    Object.assign(document.documentElement.dataset, { theme: familyOf(family), variant });
  }, [family, variant]);

  if (!custom_css || isPlain) return null;
  return <style suppressHydrationWarning dangerouslySetInnerHTML={{ __html: sealed(custom_css) }} />;
}

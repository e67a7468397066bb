import type { ReactNode } from 'react';
import { lookOf, THEME_STYLE_ID } from '@/lib/config/dashboard/custom-themes';
import { pageLanguage } from '@/lib/config/dashboard/language';
import { KeepHash } from './_client/keep-hash';
import { ownPreferences, visibleSettings } from './_server/dashboard-data';
import { FAVICON } from './_ui/logo';
import { TooltipLayer } from './_ui/tooltip';
import './_styles/index.css';

export default async function RootLayout({ children }: { children: ReactNode }) {
  const { server, theme } = await visibleSettings();
  const { family, variant, css } = lookOf(theme, await ownPreferences());
  return (
    <html lang={pageLanguage(server.language)} data-theme={family} data-variant={variant}>
      <head>
        <link rel="icon" type="image/svg+xml" href={FAVICON} />
      </head>
      <body>
        {/* Here it comes after the families' style sheet, and before the custom CSS. */}
        <style id={THEME_STYLE_ID} suppressHydrationWarning dangerouslySetInnerHTML={{ __html: css }} />
        {children}
        <TooltipLayer />
        <KeepHash />
      </body>
    </html>
  );
}

import type { ReactNode } from 'react';
import { pageLanguage } from '@/lib/config/dashboard/language';
import { familyOf } from '@/lib/config/dashboard/theme-families';
import { KeepHash } from './_client/keep-hash';
import { visibleSettings } from './_server/dashboard-data';
import { FAVICON } from './_ui/logo';
import { TooltipLayer } from './_ui/tooltip';
import './_styles/index.css';

export default async function RootLayout({ children }: { children: ReactNode }) {
  const { server, theme } = await visibleSettings();
  return (
    <html lang={pageLanguage(server.language)} data-theme={familyOf(theme.family)} data-variant={theme.variant}>
      <head>
        <link rel="icon" type="image/svg+xml" href={FAVICON} />
      </head>
      <body>
        {children}
        <TooltipLayer />
        <KeepHash />
      </body>
    </html>
  );
}

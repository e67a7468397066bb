'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Toaster } from '@/app/_ui/toast';
import { SectionList } from './section-list';

export default function SettingsLayout({ children }: { children: ReactNode }) {
  const pathname = usePathname();
  return (
    <div className="mx-auto flex h-fit w-full max-w-5xl gap-x-10 gap-y-5 p-4 max-lg:flex-col sm:p-10">
      <SectionList pathname={pathname} />
      <div data-settings-page={pathname} className="min-w-0 flex-1">
        {children}
      </div>
      <Toaster />
    </div>
  );
}

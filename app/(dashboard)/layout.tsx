import { cookies } from 'next/headers';
import type { ReactNode } from 'react';
import { DataProvider } from '@/app/_client/queries';
import { LiveLook } from '@/app/_look/live-look';
import { Commands } from '@/app/_commands/commands';
import { Installable } from '@/app/_launch/installable';
import { dashboardData } from '@/app/_server/dashboard-data';
import { LinkCurtain } from '@/app/_workspace/link-curtain';
import { NestingGuard } from '@/app/_workspace/nesting-guard';
import { SIDEBAR_COOKIES } from '@/app/_workspace/sidebar-cookie';
import { Workspace } from '@/app/_workspace/workspace';
import { WorkspaceProvider } from '@/app/_workspace/workspace-provider';

export default async function DashboardLayout({ children }: { children: ReactNode }) {
  const jar = await cookies();
  return (
    <NestingGuard>
      <LinkCurtain />
      <DataProvider {...await dashboardData()}>
        <WorkspaceProvider startsToggled={Object.values(SIDEBAR_COOKIES).some((name) => jar.has(name))}>
          <Workspace>{children}</Workspace>
          <Commands />
          <Installable />
        </WorkspaceProvider>
        <LiveLook />
      </DataProvider>
    </NestingGuard>
  );
}

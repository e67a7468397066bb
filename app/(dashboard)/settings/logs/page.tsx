'use client';

import { Pause, Play } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useState } from 'react';
import { Button } from '@/app/_ui/button';
import { Page } from '@/app/_ui/page-parts';
import { AccessLog } from './access-log';
import { AuditLog } from './audit-log';
import { LogFiles } from './log-files';
import { ServerLog } from './server-log';

const LOGS = [
  { id: 'server', name: 'Server log', Log: ServerLog },
  { id: 'audit', name: 'Audit log', Log: AuditLog },
  { id: 'access', name: 'Access log', Log: AccessLog },
];

export default function LogsPage() {
  const [isPaused, setPaused] = useState(false);
  return (
    <Page
      title="Logs"
      description={isPaused ? 'Paused. New entries wait until you resume.' : 'Live, with the newest first.'}
      action={
        <Button onClick={() => setPaused(!isPaused)}>
          {isPaused ? <Play /> : <Pause />} {isPaused ? 'Resume' : 'Pause'}
        </Button>
      }
    >
      <LogFiles />
      <Tabs.Root defaultValue="server">
        <Tabs.List aria-label="Logs" className="mb-4 flex gap-5 border-b">
          {LOGS.map(({ id, name }) => (
            <Tabs.Trigger
              key={id}
              value={id}
              className="text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink -mb-px border-b-2 border-transparent pb-2 font-medium"
            >
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {LOGS.map(({ id, Log }) => (
          <Tabs.Content key={id} value={id} className="grid grid-cols-1 gap-3">
            <Log isPaused={isPaused} />
          </Tabs.Content>
        ))}
      </Tabs.Root>
    </Page>
  );
}

'use client';

import { useState } from 'react';
import { lineOf, shortTime } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { Confirm } from '@/app/_ui/confirm';
import { ListRow } from '@/app/_ui/list';
import { LoadedList } from '@/app/_ui/loaded';
import { Page, Section } from '@/app/_ui/page-parts';
import type { Reason, SavedSnapshot } from '@/lib/store/database/backups';
import { restoreSnapshot, useSnapshots } from './api';
import { BackupFile } from './backup-file';
import { LeftOutDialog } from './left-out-dialog';

const TITLES: Record<Reason, string> = {
  daily: 'Daily',
  config: 'Before the config file',
  import: 'Before an import',
  migration: 'Before an upgrade',
  restore: 'Before a restore',
  forgetting: 'Before forgetting the secrets',
};

export default function BackupPage() {
  const [chosen, setChosen] = useState<SavedSnapshot>();
  const [leftOut, setLeftOut] = useState<string[]>();

  return (
    <Page title="Backup" description="Snapshots share Mullion’s disk, so keep a backup somewhere else too.">
      <BackupFile onLeftOut={setLeftOut} />
      <Section title="Snapshots">
        <LoadedList
          query={useSnapshots()}
          empty="None yet. One is taken daily, and before each upgrade, import and restore."
        >
          {(snapshot) => (
            <ListRow
              key={snapshot.name}
              title={TITLES[snapshot.reason]}
              detail={lineOf(shortTime(snapshot.at), `${Math.ceil(snapshot.bytes / 1024)} KB`)}
            >
              <Button
                aria-label={`Restore the snapshot of ${shortTime(snapshot.at)}`}
                onClick={() => setChosen(snapshot)}
              >
                Restore
              </Button>
            </ListRow>
          )}
        </LoadedList>
      </Section>
      {chosen && (
        <Confirm
          title="Restore this snapshot?"
          action="Restore"
          onConfirm={() => restoreSnapshot(chosen.name).then(setLeftOut)}
          onClose={() => setChosen(undefined)}
        >
          Apps, users and settings go back to {shortTime(chosen.at)}, and everyone signs in again. The present state is
          kept as a snapshot.
        </Confirm>
      )}
      {leftOut && <LeftOutDialog notes={leftOut} />}
    </Page>
  );
}

import { useQuery } from '@tanstack/react-query';
import { leaveFor } from '@/app/(entrance)/leave';
import { ApiError, request, send } from '@/app/_client/request';
import { expectSessionEnd } from '@/app/_client/session';
import { ownUrl } from '@/app/_client/urls';
import { backupName, MAX_BACKUP_BYTES, MAX_BACKUP_MEGABYTES, PASSPHRASE_HEADER } from '@/lib/config/api/backup';
import type { SavedSnapshot } from '@/lib/store/database/backups';

const POLL_MS = 500;
const POLLS = 120;

export const useSnapshots = () =>
  useQuery({
    queryKey: ['snapshots'],
    queryFn: () => request<SavedSnapshot[]>('GET', 'backup/snapshots'),
    refetchOnMount: 'always',
  });

export async function download({ passphrase, again }: { passphrase: string; again: string }): Promise<void> {
  if (passphrase !== again) throw new ApiError('The two passphrases differ.', { again: 'differs from the first' });
  const href = URL.createObjectURL(await (await send('POST', 'backup', { passphrase })).blob());
  Object.assign(document.createElement('a'), { href, download: backupName(passphrase !== '') }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The server closes its ports while it swaps its data. */
async function untilReady(): Promise<void> {
  for (let poll = 0; poll < POLLS; poll++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const answer = await fetch(ownUrl('/api/backup/snapshots')).catch(() => undefined);
    if (answer?.status === 409) throw new ApiError(((await answer.json()) as { error: string }).error);
    if (answer && answer.status < 500) return;
  }
  throw new ApiError(
    'The backup was accepted, but Mullion no longer answers here. The backup may use another address.',
  );
}

export const startOver = () => leaveFor(ownUrl('/'));

/** Gives what was left out, for the admin to read before signing in again. With nothing to tell, it leaves the page. */
async function restore(path: string, file?: File, headers?: Record<string, string>): Promise<string[]> {
  const answer = await request<{ left_out: string[] } | undefined>('POST', path, file, headers);
  const stopExpecting = expectSessionEnd();
  await untilReady().catch((error: unknown) => {
    stopExpecting();
    throw error;
  });
  return answer?.left_out ?? startOver();
}

export async function restoreFile(file: File, passphrase: string): Promise<string[]> {
  if (file.size > MAX_BACKUP_BYTES) throw new ApiError(`The file is larger than ${MAX_BACKUP_MEGABYTES} MB.`);
  return restore('backup/restore', file, { [PASSPHRASE_HEADER]: encodeURIComponent(passphrase) });
}

export const restoreSnapshot = (name: string) => restore(`backup/snapshots/${name}`);

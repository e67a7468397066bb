import { useQuery } from '@tanstack/react-query';
import { leaveFor } from '@/app/(entrance)/leave';
import { ApiError, request, send } from '@/app/_client/request';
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
async function returnWhenReady(): Promise<never> {
  for (let poll = 0; poll < POLLS; poll++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const answer = await fetch(ownUrl('/api/backup/snapshots')).catch(() => undefined);
    if (answer?.status === 409) throw new ApiError(((await answer.json()) as { error: string }).error);
    if (answer && answer.status < 500) return leaveFor(ownUrl('/'));
  }
  throw new ApiError(
    'The backup was accepted, but Mullion no longer answers here. The backup may use another address.',
  );
}

export async function restoreFile(file: File, passphrase: string): Promise<never> {
  if (file.size > MAX_BACKUP_BYTES) throw new ApiError(`The file is larger than ${MAX_BACKUP_MEGABYTES} MB.`);
  await send('POST', 'backup/restore', file, { [PASSPHRASE_HEADER]: encodeURIComponent(passphrase) });
  return returnWhenReady();
}

export const restoreSnapshot = (name: string) => send('POST', `backup/snapshots/${name}`).then(returnWhenReady);

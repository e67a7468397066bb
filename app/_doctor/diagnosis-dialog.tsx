'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { CircleAlert, CircleCheck, Info } from 'lucide-react';
import { api } from '@/app/_client/api';
import { useSave } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { Button } from '@/app/_ui/button';
import { Dialog, DialogBody, DialogFooter } from '@/app/_ui/dialog';
import { Notice } from '@/app/_ui/notice';
import { Skeleton } from '@/app/_ui/skeleton';
import type { App } from '@/lib/config';
import type { Mishap } from '@/lib/config/api/doctor';
import type { Finding } from '@/lib/doctor';
import { MishapTable } from './mishap-table';

/** An ordinary save of a new address would ask for the app's secrets again. */
const applyFix = (slug: string, changes: Partial<App>) =>
  changes.url ? request('POST', `apps/${slug}/diagnosis`, changes) : api.apps.update(slug, changes);

function FindingCard({ slug, finding: { severity, title, text, fix } }: { slug: string; finding: Finding }) {
  const save = useSave();
  const mend = useMutation({ mutationFn: (changes: Partial<App>) => save(applyFix(slug, changes)) });
  const Icon = severity === 'fault' ? CircleAlert : Info;
  return (
    <li className="rounded-control flex gap-3 border p-3">
      <Icon className={clsx('mt-0.5', severity === 'fault' ? 'text-danger' : 'text-muted')} />
      <div className="grid min-w-0 justify-items-start gap-1 wrap-anywhere">
        <h3 className="font-medium">{title}</h3>
        <p className="text-muted">{text}</p>
        {fix && (
          <Button
            size="small"
            className="mt-1.5"
            variant={severity === 'fault' ? 'primary' : 'secondary'}
            busy={mend.isPending}
            onClick={() => mend.mutate(fix.changes)}
          >
            {fix.label}
          </Button>
        )}
        {mend.error && <Notice tone="danger">{mend.error.message}</Notice>}
      </div>
    </li>
  );
}

/** A fix is a save, after which every query is read again, and so the app is examined again. */
export function DiagnosisDialog({ app: { slug, name }, onClose }: { app: App; onClose: () => void }) {
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['diagnosis', slug],
    queryFn: () => request<{ findings: Finding[]; mishaps: Mishap[] }>('GET', `apps/${slug}/diagnosis`),
    gcTime: 0,
    retry: false,
    refetchOnWindowFocus: false,
  });

  return (
    <Dialog title={`Diagnosis of ${name}`} onClose={onClose}>
      <DialogBody>
        {error && <Notice tone="danger">{error.message}</Notice>}
        {!data && !error && <Skeleton />}
        {data?.findings.length === 0 && (
          <p role="status" className="flex gap-3">
            <CircleCheck className="text-accent mt-0.5" /> It answers, and nothing in its answer stands in the way.
          </p>
        )}
        {!!data?.findings.length && (
          <ul className="grid gap-2">
            {data.findings.map((finding) => (
              <FindingCard key={finding.title} slug={slug} finding={finding} />
            ))}
          </ul>
        )}
        {data && <MishapTable mishaps={data.mishaps} />}
      </DialogBody>
      <DialogFooter>
        <Button busy={isFetching} onClick={() => void refetch()}>
          Check again
        </Button>
      </DialogFooter>
    </Dialog>
  );
}

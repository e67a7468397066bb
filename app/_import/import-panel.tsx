import clsx from 'clsx';
import { FileUp } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/app/_ui/button';
import { CoverInput } from '@/app/_ui/input';
import { Notice } from '@/app/_ui/notice';
import { MAX_IMPORT_MEGABYTES } from '@/lib/config/api/import';
import { PlaceholderForm } from './placeholder-form';
import { Preview } from './preview';
import type { Import } from './use-import';

/** The input covers the whole area, so the browser itself takes a dropped file. */
function FileDrop({ title, onFiles }: { title: string; onFiles: (files: File[]) => void }) {
  const [isOver, setOver] = useState(false);
  return (
    <div
      className={clsx(
        'rounded-card hover:bg-hover relative grid justify-items-center gap-1 border border-dashed p-6 text-center has-focus-visible:outline-2',
        isOver ? 'border-accent bg-hover' : 'border-line-strong',
      )}
    >
      <FileUp className="text-muted mb-1 size-6" />
      <p role="status" className="font-medium wrap-anywhere">
        {title}
      </p>
      <p className="text-muted text-xs">
        From Homepage, Homarr, Dashy, Homer, Heimdall, Muximux, Caddy, nginx, Nginx Proxy Manager, Compose, a browser’s
        bookmarks or Mullion. Drop what they include with them, up to {MAX_IMPORT_MEGABYTES} MB in all.
      </p>
      <CoverInput
        type="file"
        multiple
        aria-label="File to import"
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // Lets the same file be chosen again once it is mended.
          target.value = '';
        }}
      />
    </div>
  );
}

export function ImportPanel({ state }: { state: Import }) {
  const { chosen, error, isReading, choose } = state;
  const isSeveral = chosen !== undefined && chosen.files.length > 1;
  const names = isSeveral ? `${chosen.files.length} files` : chosen?.files[0]?.name;
  const title = chosen ? `${names}, read as ${chosen.preview.format}` : 'Drop files here, or choose them';
  return (
    <>
      <FileDrop title={isReading ? 'Reading…' : title} onFiles={choose} />
      {error && <Notice tone="danger">{error.message}</Notice>}
      <PlaceholderForm state={state} />
      {chosen && <Preview preview={chosen.preview} namesFiles={isSeveral} />}
    </>
  );
}

export function ApplyButton({ state: { chosen, isCurrent, isApplying, apply } }: { state: Import }) {
  return (
    <Button variant="primary" disabled={!isCurrent || !chosen?.preview.steps.length} busy={isApplying} onClick={apply}>
      Import
    </Button>
  );
}

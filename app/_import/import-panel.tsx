import clsx from 'clsx';
import { FileUp } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/app/_ui/button';
import { CoverInput } from '@/app/_ui/input';
import { Notice } from '@/app/_ui/notice';
import { MAX_IMPORT_MEGABYTES } from '@/lib/config/api/import';
import { Preview } from './preview';
import type { Import } from './use-import';

/** The input covers the whole area, so the browser itself takes a dropped file. */
function FileDrop({ title, onFile }: { title: string; onFile: (file: File) => void }) {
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
        From Muximux, Homepage, Dashy, Homer, Heimdall, Caddy or Mullion, of up to {MAX_IMPORT_MEGABYTES} MB.
      </p>
      <CoverInput
        type="file"
        aria-label="File to import"
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          // Lets the same file be chosen again once it is mended.
          target.value = '';
        }}
      />
    </div>
  );
}

export function ImportPanel({ state: { chosen, error, isReading, choose } }: { state: Import }) {
  const title = chosen ? `${chosen.file.name}, read as ${chosen.preview.format}` : 'Drop a file here, or choose one';
  return (
    <>
      <FileDrop title={isReading ? 'Reading…' : title} onFile={choose} />
      {error && <Notice tone="danger">{error.message}</Notice>}
      {chosen && <Preview preview={chosen.preview} />}
    </>
  );
}

export function ApplyButton({ state: { chosen, isApplying, apply } }: { state: Import }) {
  return (
    <Button variant="primary" disabled={!chosen?.preview.steps.length} busy={isApplying} onClick={apply}>
      Import
    </Button>
  );
}

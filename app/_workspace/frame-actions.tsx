import { Columns2, RotateCwSquare, Maximize, RotateCw, Rows2, SquareArrowOutUpRight, X } from 'lucide-react';
import dynamic from 'next/dynamic';
import { Suspense, useState, type ReactNode } from 'react';
import { IconButton } from '@/app/_ui/icon-button';
import type { App } from '@/lib/config';
import { useWorkspace, useWorkspaceActions } from './use-workspace';

const SplitPicker = dynamic(() => import('./split-picker').then((module) => module.SplitPicker));

/** What can be done to one frame. `children` go before the close button. */
export function FrameActions({ app: { name, slug }, children }: { app: App; children: ReactNode }) {
  const { reload, popOut, close } = useWorkspaceActions();
  return (
    <>
      <IconButton icon={RotateCw} label={`Reload ${name}`} onClick={() => reload(slug)} />
      <IconButton icon={SquareArrowOutUpRight} label={`Open ${name} in a new tab`} onClick={() => popOut(slug)} />
      {children}
      <IconButton icon={X} label={`Close ${name}`} onClick={() => close(slug)} />
    </>
  );
}

/** The navigation's buttons for what is on screen. In a split view each half has its own frame's. */
export function ViewActions() {
  const { current, shown, isStacked, turnSplit, toggleFullScreen } = useWorkspace();
  const [picking, setPicking] = useState(false);
  if (!current) return null;

  const arrange = (
    <>
      {shown.length > 1 && (
        <IconButton
          icon={RotateCwSquare}
          label={isStacked ? 'Put side by side' : 'Put one above the other'}
          onClick={turnSplit}
          className="max-md:hidden"
        />
      )}
      <IconButton
        icon={isStacked ? Rows2 : Columns2}
        label="Split the view"
        aria-haspopup="dialog"
        onClick={() => setPicking(true)}
      />
      <IconButton icon={Maximize} label="Full screen" onClick={toggleFullScreen} />
    </>
  );
  return (
    <>
      {shown.length > 1 ? arrange : <FrameActions app={current}>{arrange}</FrameActions>}
      <Suspense>{picking && <SplitPicker beside={current} onClose={() => setPicking(false)} />}</Suspense>
    </>
  );
}

'use client';

import clsx from 'clsx';
import { Minimize } from 'lucide-react';
import type { ReactNode } from 'react';
import { ProofPrompt } from '@/app/_account/proof-prompt';
import { useSettings } from '@/app/_client/queries';
import { Overview } from '@/app/_overview/overview';
import { IconButton } from '@/app/_ui/icon-button';
import { FirstRun } from '@/app/_wizard/first-run';
import { AppDialogs } from './app-dialogs';
import { Dock } from './dock';
import { Panes } from './panes';
import { PhoneBar } from './phone-bar';
import { Unframed } from './placeholders';
import { TabBranding } from './tab-branding';
import { useWorkspace } from './use-workspace';

/** Only classes differ between positions, so that a change of position leaves the frames alone. */
const POSITIONS = {
  left: { flow: 'flex-col md:flex-row', docked: 'md:ml-0' },
  right: { flow: 'flex-col md:flex-row-reverse', docked: 'md:mr-0' },
  top: { flow: 'flex-col', docked: 'md:mt-0' },
  bottom: { flow: 'flex-col-reverse', docked: 'md:mb-0' },
  floating: { flow: 'flex-col-reverse', docked: '' },
};

/** The navigation and every opened frame. Other routes are drawn in the pane as `children`, so frames outlive them. */
export function Workspace({ children }: { children: ReactNode }) {
  const { position, auto_hide } = useSettings().navigation;
  const { view, link, shown, fullScreen, toggleFullScreen } = useWorkspace();
  const { flow, docked } = POSITIONS[position];

  return (
    <div className={clsx('fixed inset-0 flex overflow-clip', flow)}>
      <TabBranding />
      <div className={fullScreen ? 'hidden' : 'contents'}>
        <Dock />
        <PhoneBar />
      </div>
      <main
        className={clsx(
          'bg-pane relative min-h-0 min-w-0 flex-1 overflow-clip',
          !fullScreen && ['md:rounded-card md:shadow-card md:m-1.5 md:border', !auto_hide && docked],
        )}
      >
        {view === 'app' && <h1 className="sr-only">{shown.map((app) => app.name).join(' and ')}</h1>}
        <Panes />
        {view !== 'app' && (
          <div
            key={view}
            className={clsx(
              'absolute inset-0 flex overflow-y-auto',
              view === 'overview' && link === null && '[[data-linked]~*_&]:invisible',
            )}
          >
            {view === 'overview' && (
              <FirstRun>
                <Overview />
              </FirstRun>
            )}
            {view === 'unframed' && <Unframed slug={link ?? ''} />}
            {view === 'page' && children}
          </div>
        )}
        {fullScreen && (
          <div className="rounded-control bg-raised shadow-float absolute right-3 bottom-3 border opacity-60 focus-within:opacity-100 hover:opacity-100">
            <IconButton icon={Minimize} label="Leave full screen" onClick={toggleFullScreen} />
          </div>
        )}
      </main>
      <AppDialogs />
      <ProofPrompt />
    </div>
  );
}

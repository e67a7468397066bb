import { Menu, X } from 'lucide-react';
import dynamic from 'next/dynamic';
import { Suspense, useState } from 'react';
import { Button } from '@/app/_ui/button';
import { UnreadBadge } from './badges';
import { isOnLink } from './dock';
import { ViewActions } from './frame-actions';
import { NavColumn } from './navigation';
import { useWorkspace } from './use-workspace';
import { UserMenu } from './user-menu';

const Drawer = dynamic(() => import('@/app/_ui/dialog').then((module) => module.Drawer));

/** Stands in for the dock on a narrow screen. */
export function PhoneBar() {
  const { current, title, opened, shown } = useWorkspace();
  const [drawerOpen, setDrawerOpen] = useState(false);
  const close = () => setDrawerOpen(false);

  return (
    <header className="relative flex h-12 shrink-0 items-center border-y px-1.5 md:hidden">
      <Button
        variant="ghost"
        size="icon"
        aria-haspopup="dialog"
        aria-label="Open the menu"
        onClick={() => setDrawerOpen(true)}
      >
        <Menu />
      </Button>
      <UnreadBadge
        of={opened.filter((app) => !shown.includes(app))}
        className="pointer-events-none absolute top-0.5 left-6"
      />
      <span className="flex-1 truncate px-1 font-semibold">{current?.name ?? title}</span>
      <ViewActions />
      <UserMenu compact />
      <Suspense>
        {drawerOpen && (
          <Drawer title="Menu" onClose={close}>
            <div className="contents" onClick={(event) => isOnLink(event) && close()}>
              <NavColumn
                toggle={
                  <Button variant="ghost" size="icon" aria-label="Close the menu" onClick={close}>
                    <X />
                  </Button>
                }
              />
            </div>
          </Drawer>
        )}
      </Suspense>
    </header>
  );
}

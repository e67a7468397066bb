import { Unplug } from 'lucide-react';
import { cureForUnreached } from '@/app/_isolation/cures';
import { Button } from '@/app/_ui/button';
import { EmptyState } from '@/app/_ui/empty-state';
import type { App } from '@/lib/config';
import { CureButtons } from './cures';

/** Covers the browser's own error page, which names no cure. */
export function Unreachable({ app, origin, onRetry }: { app: App; origin: string; onRetry: () => void }) {
  return (
    <div role="alert" className="bg-pane absolute inset-0 flex overflow-auto">
      <EmptyState
        icon={<Unplug />}
        title={`Your browser cannot reach ${app.name} at ${new URL(origin).host}`}
        action={
          <div className="flex gap-2">
            <Button onClick={onRetry}>Try again</Button>
            <CureButtons app={app} />
          </div>
        }
      >
        The app is isolated, so it has an address of its own. {cureForUnreached(origin)}
      </EmptyState>
    </div>
  );
}

import { Unplug } from 'lucide-react';
import { cureForUnreached } from '@/app/_isolation/cures';
import { Button } from '@/app/_ui/button';
import { EmptyState } from '@/app/_ui/empty-state';

/** Covers the browser's own error page, which names no cure. */
export function Unreachable({ name, origin, onRetry }: { name: string; origin: string; onRetry: () => void }) {
  return (
    <div role="alert" className="bg-pane absolute inset-0 flex overflow-auto">
      <EmptyState
        icon={<Unplug />}
        title={`Your browser cannot reach ${name} at ${new URL(origin).host}`}
        action={<Button onClick={onRetry}>Try again</Button>}
      >
        The app is isolated, so it has an address of its own. {cureForUnreached(origin)}
      </EmptyState>
    </div>
  );
}

import { useIdentity } from '@/app/_client/queries';
import { Button } from '@/app/_ui/button';
import type { App } from '@/lib/config';
import { showAppDialog } from './app-dialogs';
import { useWorkspaceActions } from './use-workspace';

/** Edit and Diagnose, for admins. Afterwards the app is tried again. */
export function CureButtons({ app: { slug } }: { app: App }) {
  const { reload } = useWorkspaceActions();
  if (useIdentity().role !== 'admin') return null;
  const afterwards = () => reload(slug);
  return (
    <>
      <Button onClick={() => showAppDialog({ kind: 'edit', slug, afterwards })}>Edit</Button>
      <Button onClick={() => showAppDialog({ kind: 'diagnose', slug, afterwards })}>Diagnose</Button>
    </>
  );
}

/** Lies over the proxy's own page, which says what is wrong. */
export function CureBar({ app }: { app: App }) {
  if (useIdentity().role !== 'admin') return null;
  return (
    <div role="status" className="bg-raised absolute inset-x-0 top-0 flex items-center gap-2 border-b px-4 py-2">
      <p className="min-w-0 flex-1 truncate">{app.name} did not load.</p>
      <CureButtons app={app} />
    </div>
  );
}

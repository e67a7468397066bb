import { SearchX } from 'lucide-react';
import { useApps, useIdentity } from '@/app/_client/queries';
import { ownUrl } from '@/app/_client/urls';
import { UnframedApp } from '@/app/_launch/unframed-app';
import { buttonClass } from '@/app/_ui/button';
import { EmptyState } from '@/app/_ui/empty-state';
import { Logo } from '@/app/_ui/logo';
import { AddAppButton } from './add-app-button';
import { useLinkedPage, workspaceLink } from './location';

export function NoApps() {
  const hasDisabledApps = useApps().length > 0;
  if (useIdentity().role !== 'admin') {
    return (
      <EmptyState icon={<Logo />} title="No apps for you yet">
        They appear here once an admin gives you access.
      </EmptyState>
    );
  }
  return hasDisabledApps ? (
    <EmptyState icon={<Logo />} title="Every app is disabled" action={<AddAppButton label="Add app" />}>
      Enable one in the settings, or add another.
    </EmptyState>
  ) : (
    <EmptyState
      icon={<Logo />}
      title="All your apps, in one window"
      action={<AddAppButton primary label="Add your first app" />}
    >
      Give Mullion the address of a web app on your network and it opens right here, with no change to the app.
    </EmptyState>
  );
}

/** A deep link to an app that is missing or has no frame. */
export function Unframed({ slug }: { slug: string }) {
  const app = useApps().find((candidate) => candidate.enabled && candidate.slug === slug);
  const page = useLinkedPage(slug);
  return app ? <UnframedApp app={app} page={page} /> : <MissingApp slug={slug} />;
}

function MissingApp({ slug }: { slug: string }) {
  return (
    <EmptyState
      icon={<SearchX />}
      title={`No app is called “${slug}”`}
      action={
        <a {...workspaceLink(ownUrl('/'))} className={buttonClass()}>
          Go to the overview
        </a>
      }
    >
      It may have been disabled, deleted or given another slug.
    </EmptyState>
  );
}

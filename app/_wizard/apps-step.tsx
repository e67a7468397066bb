import { useApps } from '@/app/_client/queries';
import { ImportButton } from '@/app/_import/import-button';
import { Button } from '@/app/_ui/button';
import { Page } from '@/app/_ui/page-parts';
import { AddDraftsButton, AppChooser } from './app-chooser';
import { IsolationOffer, useIsolationOffer } from './isolation-offer';
import { StepFooter } from './step-footer';
import { useDrafts } from './use-drafts';

/** Any other source of apps belongs in the page's `action`: once apps exist, the footer offers to go on. */
export function AppsStep(props: { onDone: () => void }) {
  const offer = useIsolationOffer();
  const onDone = () => void offer.apply().then(props.onDone);
  const drafts = useDrafts();
  const hasApps = useApps().length > 0;
  return (
    <Page
      title="Pick your apps"
      description="One is enough to start with. More can be added at any time."
      action={<ImportButton />}
    >
      <AppChooser drafts={drafts} notice={<IsolationOffer {...offer} />} />
      <StepFooter>
        {hasApps && drafts.list.length === 0 ? (
          <Button variant="primary" onClick={onDone}>
            Continue
          </Button>
        ) : (
          <AddDraftsButton drafts={drafts} onDone={onDone} />
        )}
      </StepFooter>
    </Page>
  );
}

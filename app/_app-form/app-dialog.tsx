'use client';

import { api } from '@/app/_client/api';
import { useApps, useSave } from '@/app/_client/queries';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import type { App } from '@/lib/config';
import { AccessSection } from './access-section';
import { BasicFields } from './basic-fields';
import { DisplaySection } from './display-section';
import { FrameSection } from './frame-section';
import { HeadersSection } from './headers-section';
import { IconSection } from './icon-section';
import { HealthSection } from './health-section';
import { OpeningSection } from './opening-section';
import { OriginNotice } from './origin-notice';
import { ProxySection } from './proxy-section';
import { changesOf, valuesOf, type AppValues } from './values';
import { WidgetSection } from './widget/widget-section';

interface AppDialogProps {
  /** The app to edit. Without one, the dialog adds an app. */
  app?: App;
  /** Unfolds the widget's section. */
  opensWidget?: boolean;
  onSaved: (app: App) => void;
  onClose: () => void;
}

export function AppDialog({ app, opensWidget, onSaved, onClose }: AppDialogProps) {
  const save = useSave();
  const latest = useApps().find(({ slug }) => slug === app?.slug) ?? app;

  async function submit(values: AppValues) {
    const changes = changesOf(values);
    onSaved(await save(app ? api.apps.update(app.slug, changes) : api.apps.create(changes)));
  }

  return (
    <FormDialog
      title={app ? `Edit ${app.name}` : 'Add an app'}
      action={app ? 'Save' : 'Add app'}
      values={valuesOf(latest)}
      onSubmit={submit}
      onClose={onClose}
    >
      <BasicFields isNew={!app} />
      <div className="mt-1 grid grid-cols-1 gap-2">
        <WidgetSection slug={app?.slug} startsOpen={opensWidget} />
        <IconSection />
        <DisplaySection />
        <FrameSection />
        <OpeningSection />
        <ProxySection />
        <HeadersSection />
        <HealthSection />
        <AccessSection />
      </div>
      <OriginNotice />
    </FormDialog>
  );
}

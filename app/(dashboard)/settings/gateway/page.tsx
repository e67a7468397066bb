'use client';

import { LoadedList } from '@/app/_ui/loaded';
import { Menu } from '@/app/_ui/menu';
import { Notice } from '@/app/_ui/notice';
import { Page, Section } from '@/app/_ui/page-parts';
import type { Site } from '@/lib/config';
import { AddButton } from '../add-button';
import { ConfirmDelete } from '../confirm-delete';
import { useEditor } from '../use-editor';
import { HttpsEntry } from './https/entry';
import { ListenersForm } from './listeners-form';
import { sitesApi, useGatewayStatus, useSites } from './queries';
import { SiteDialog } from './site-form/site-dialog';
import { SiteRow } from './site-row';
import { Streams } from './streams';

export default function GatewayPage() {
  const sites = useSites();
  const gateway = useGatewayStatus();
  const statuses = new Map(gateway?.sites.map((status) => [status.domain, status]));
  const { task, add, edit, close, menuFor } = useEditor<Site>();
  const latest = sites.data?.find(({ domain }) => domain === task?.item?.domain);

  return (
    <Page
      title="Gateway"
      description="Serves apps under host names of their own, over HTTPS."
      action={<AddButton noun="site" onClick={add} />}
    >
      <HttpsEntry />
      {gateway?.problems.map((problem) => (
        <Notice key={problem} tone="danger">
          {problem}
        </Notice>
      ))}
      <Section title="Sites">
        <LoadedList
          query={sites}
          empty="No sites yet. A site leads a name, such as wiki.home.lab, to an app’s address."
        >
          {(site) => (
            <SiteRow key={site.domain} site={site} status={statuses.get(site.domain)} onEdit={() => edit(site)}>
              <Menu label={`Actions for ${site.domain}`} items={menuFor(site)} />
            </SiteRow>
          )}
        </LoadedList>
      </Section>
      <Streams statuses={gateway?.streams} />
      <Section title="Names and listeners">
        <ListenersForm />
      </Section>
      {task?.kind === 'form' && <SiteDialog site={latest ?? task.item} onClose={close} />}
      {task?.kind === 'delete' && (
        <ConfirmDelete name={task.item.domain} remove={() => sitesApi.remove(task.item.domain)} onClose={close}>
          Its name stops answering at once.
        </ConfirmDelete>
      )}
    </Page>
  );
}

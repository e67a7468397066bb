'use client';

import { Folders } from 'lucide-react';
import { api } from '@/app/_client/api';
import { useApps, useGroups } from '@/app/_client/queries';
import { countOf } from '@/app/_client/text';
import { AppIcon } from '@/app/_ui/app-icon';
import { EmptyState } from '@/app/_ui/empty-state';
import { Menu } from '@/app/_ui/menu';
import { Page } from '@/app/_ui/page-parts';
import type { Group } from '@/lib/config';
import { placeBefore } from '@/lib/config/api/order';
import { AddButton } from '../add-button';
import { ConfirmDelete } from '../confirm-delete';
import { SortableList, SortableRow } from '../sortable';
import { useEditor } from '../use-editor';
import { useInstantSave } from '../use-instant-save';
import { GroupDialog } from './group-dialog';

export default function GroupsPage() {
  const apps = useApps();
  const [groups, change] = useInstantSave(useGroups());
  const { task, add, edit, close, menuFor } = useEditor<Group>();
  const names = groups.map(({ name }) => name);

  function move(from: number, to: number): void {
    const [moved, next] = [groups[from], groups[to > from ? to + 1 : to]];
    if (moved) change(placeBefore(groups, moved, next), api.move({ group: moved.name, before: next?.name }));
  }

  return (
    <Page
      title="App groups"
      description="The headings that apps are listed under."
      action={<AddButton noun="group" onClick={add} />}
    >
      {groups.length === 0 ? (
        <EmptyState icon={<Folders />} title="No groups yet">
          Add one, such as Media or Home, then choose it in an app’s settings.
        </EmptyState>
      ) : (
        <SortableList
          ids={names}
          describe={(from, to) => `${names[from]} is ${to + 1} of ${names.length}`}
          onMove={move}
        >
          {groups.map((group) => (
            <SortableRow
              id={group.name}
              key={group.name}
              icon={<AppIcon of={group} />}
              title={group.name}
              detail={countOf(apps.filter((app) => app.group === group.name).length, 'app')}
              onEdit={() => edit(group)}
            >
              <Menu label={`Actions for ${group.name}`} items={menuFor(group)} />
            </SortableRow>
          ))}
        </SortableList>
      )}
      {task?.kind === 'form' && <GroupDialog group={task.item} onClose={close} />}
      {task?.kind === 'delete' && (
        <ConfirmDelete name={task.item.name} remove={() => api.groups.remove(task.item.name)} onClose={close}>
          Its apps are kept, in no group.
        </ConfirmDelete>
      )}
    </Page>
  );
}

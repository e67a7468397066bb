import { SearchX } from 'lucide-react';
import { memo } from 'react';
import { api } from '@/app/_client/api';
import { useApps, useGroups } from '@/app/_client/queries';
import { shortAddress } from '@/app/_client/text';
import { AppIcon } from '@/app/_ui/app-icon';
import { Badge } from '@/app/_ui/badge';
import { EmptyState } from '@/app/_ui/empty-state';
import { Switch } from '@/app/_ui/input';
import { Menu, type MenuItem } from '@/app/_ui/menu';
import type { App } from '@/lib/config';
import { placeBefore } from '@/lib/config/api/order';
import { SortableHeading, SortableList, SortableRow } from '../sortable';
import { useInstantSave } from '../use-instant-save';
import { landing, rowsOf } from './rows';

function EnabledSwitch({ app }: { app: App }) {
  const [enabled, change] = useInstantSave(app.enabled);
  return (
    <Switch
      aria-label={`Enable ${app.name}`}
      checked={enabled}
      onChange={({ target }) => change(target.checked, api.apps.update(app.slug, { enabled: target.checked }))}
    />
  );
}

interface AppListProps {
  filter: string;
  edit: (app: App) => void;
  menuFor: (app: App) => MenuItem[];
}

/** Memoised, so that typing in the filter or opening a dialog does not wait for hundreds of rows. */
export const AppList = memo(function AppList({ filter, edit, menuFor }: AppListProps) {
  const [apps, change] = useInstantSave(useApps());
  const rows = rowsOf(apps, useGroups(), filter);

  function describe(from: number, to: number): string {
    const { group = 'no group', position, of } = landing(rows, from, to);
    return `${rows[from]?.app?.name ?? 'The app'} is ${position} of ${of} in ${group}`;
  }

  function move(from: number, to: number): void {
    const moved = rows[from]?.app;
    if (!moved) return;
    const { group, next } = landing(rows, from, to);
    const hoped = placeBefore(apps, moved, next).map((app) => (app === moved ? { ...app, group } : app));
    change(hoped, api.move({ app: moved.slug, group, before: next?.slug }));
  }

  if (rows.length === 0) {
    return (
      <EmptyState icon={<SearchX />} title="No app matches">
        The filter looks at names, addresses and groups.
      </EmptyState>
    );
  }
  return (
    <SortableList ids={rows.map(({ id }) => id)} describe={describe} onMove={move}>
      {rows.map(({ id, group, app }) =>
        app ? (
          <SortableRow
            key={id}
            id={id}
            icon={<AppIcon of={app} />}
            title={app.name}
            detail={shortAddress(app.url)}
            onEdit={() => edit(app)}
          >
            <span className="flex max-sm:hidden">
              {app.proxy ? <Badge tone="accent">Proxied</Badge> : <Badge>Direct</Badge>}
            </span>
            <EnabledSwitch app={app} />
            <Menu label={`Actions for ${app.name}`} items={menuFor(app)} />
          </SortableRow>
        ) : (
          <SortableHeading key={id} id={id}>
            {group}
          </SortableHeading>
        ),
      )}
    </SortableList>
  );
});

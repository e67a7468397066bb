import { Copy, Plus } from 'lucide-react';
import dynamic from 'next/dynamic';
import { Suspense, useState } from 'react';
import { api } from '@/app/_client/api';
import { useSettings } from '@/app/_client/queries';
import { countOf, lineOf } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { List, ListRow } from '@/app/_ui/list';
import { Menu } from '@/app/_ui/menu';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import { dashboardTheme, propertiesOf, type Theme } from '@/lib/config/dashboard/custom-themes';
import { nameOfFamily } from '@/lib/config/dashboard/theme-families';
import type { CustomTheme } from '@/lib/config/settings/theme';
import { ConfirmDelete } from '../confirm-delete';
import { useEditor } from '../use-editor';

const ThemeDialog = dynamic(() => import('./theme-editor/theme-dialog').then((module) => module.ThemeDialog));

function Swatch({ based_on, colors }: Theme) {
  return (
    <span
      data-theme={based_on}
      style={Object.fromEntries(propertiesOf(colors))}
      className="bg-canvas rounded-control grid size-9 shrink-0 place-items-center border"
    >
      <span className="bg-accent size-4 rounded-full" />
    </span>
  );
}

export function CustomThemes() {
  const settings = useSettings().theme;
  const themes = settings.custom_themes ?? [];
  const inUse = dashboardTheme(settings);
  const { task, add, edit, close, menuFor } = useEditor<CustomTheme>();
  const [model, setModel] = useState(inUse);
  const latest = themes.find(({ slug }) => slug === task?.item?.slug);

  function addLike(theme: Theme) {
    setModel(theme);
    add();
  }

  function remove({ slug, based_on }: CustomTheme) {
    const custom_themes = themes.filter((other) => other.slug !== slug);
    return api.settings.update({ theme: { custom_themes, ...(slug === inUse.slug && { family: based_on }) } });
  }

  const addButton = (
    <Button size="small" onClick={() => addLike(inUse)}>
      <Plus /> Add theme
    </Button>
  );

  return (
    <Section title="Custom themes" action={addButton}>
      {themes.length === 0 ? (
        <Card>
          <ActionRow text="None yet. Start from a family and change its colours. Everyone can then choose it." />
        </Card>
      ) : (
        <List>
          {themes.map((theme) => (
            <ListRow
              key={theme.slug}
              icon={<Swatch {...theme} />}
              title={theme.name}
              detail={lineOf(
                `Based on ${nameOfFamily(theme.based_on)}`,
                `${countOf(Object.keys(theme.colors).length, 'colour')} changed`,
              )}
              onEdit={() => edit(theme)}
            >
              <Menu
                label={`Actions for ${theme.name}`}
                items={menuFor(theme).toSpliced(1, 0, {
                  label: 'Duplicate',
                  icon: Copy,
                  onSelect: () => addLike(theme),
                })}
              />
            </ListRow>
          ))}
        </List>
      )}
      <Suspense>
        {task?.kind === 'form' && <ThemeDialog theme={latest ?? task.item} model={model} onClose={close} />}
      </Suspense>
      {task?.kind === 'delete' && (
        <ConfirmDelete name={task.item.name} remove={() => remove(task.item)} onClose={close}>
          {task.item.slug === inUse.slug && `The dashboard goes back to ${nameOfFamily(task.item.based_on)}. `}
          Whoever chose it gets the dashboard’s theme.
        </ConfirmDelete>
      )}
    </Section>
  );
}

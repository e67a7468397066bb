import type { ReactNode } from 'react';
import { SharedOriginNotice } from '@/app/_app-form/origin-notice';
import { useSettings } from '@/app/_client/queries';
import { countOf } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { Field } from '@/app/_ui/field';
import { Input } from '@/app/_ui/input';
import { List } from '@/app/_ui/list';
import { CatalogueBrowser } from './catalogue-browser';
import { hostIn, isProxied } from './draft';
import { DraftRow } from './draft-row';
import type { Drafts } from './use-drafts';

function HostField({ drafts: { host, moveTo } }: { drafts: Drafts }) {
  return (
    <Field
      label="Where do they run?"
      hint="A name or IP address that Mullion’s server can reach."
      error={hostIn(host) ? undefined : 'Type a name or an IP address, such as nas or 192.168.1.10.'}
    >
      {(control) => (
        <Input
          inputMode="url"
          autoCapitalize="none"
          maxLength={2048}
          value={host}
          onChange={(event) => moveTo(event.target.value)}
          {...control}
        />
      )}
    </Field>
  );
}

/** The catalogue, and beside or below it what has been chosen. */
export function AppChooser({ drafts, notice }: { drafts: Drafts; notice?: ReactNode }) {
  const isShared = !useSettings().server.isolate_apps && drafts.list.some(isProxied);
  return (
    <fieldset disabled={drafts.isSaving} className="@container min-w-0">
      <div className="grid grid-cols-1 gap-6 @3xl:grid-cols-[minmax(0,1fr)_22rem]">
        <CatalogueBrowser drafts={drafts} />
        <div className="grid grid-cols-1 content-start gap-3">
          <HostField drafts={drafts} />
          {drafts.list.length === 0 ? (
            <p className="rounded-card text-muted border border-dashed px-5 py-8 text-center text-balance">
              The apps that you pick appear here, each at its usual port.
            </p>
          ) : (
            <List>
              {drafts.list.map((draft) => (
                <DraftRow key={draft.id} draft={draft} drafts={drafts} />
              ))}
            </List>
          )}
          {notice ?? (isShared && <SharedOriginNotice />)}
        </div>
      </div>
    </fieldset>
  );
}

export function AddDraftsButton({ drafts, onDone }: { drafts: Drafts; onDone: () => void }) {
  const { list, isSaving, saveAll } = drafts;

  async function add() {
    if (await saveAll()) return onDone();
    // What is left is what failed, and it may be out of sight.
    requestAnimationFrame(() => document.querySelector('li [role=alert]')?.scrollIntoView({ block: 'center' }));
  }

  return (
    <Button
      variant="primary"
      disabled={list.length === 0}
      busy={isSaving || list.some(({ trial }) => trial === 'pending')}
      onClick={() => void add()}
    >
      Add {list.length > 0 ? countOf(list.length, 'app') : 'apps'}
    </Button>
  );
}

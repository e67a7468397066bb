import { Command, defaultFilter } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState } from 'react';
import { Modal } from '@/app/_ui/dialog';
import { Keys } from './keys';
import type { Commands } from './use-commands';
import { useEntries, type Entry } from './use-entries';

const MOST_IN_A_GROUP = 50;
/** Below this, the typed letters merely occur somewhere in order. */
const LEAST_SCORE = 0.05;
const MINOR_WEIGHT = 0.8;

const withoutAccents = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '');

/** The best matches first, among groups and within each. Only these are drawn, which keeps hundreds of apps quick. */
function rank(groups: Record<string, Entry[]>, typed: string) {
  const query = withoutAccents(typed.trim());
  function scoreOf({ label, detail = '', keywords = [], isMinor }: Entry): number {
    if (!query) return isMinor ? 0 : 1;
    const scores = [label, `${detail} ${label}`, ...keywords].map((text) => defaultFilter(withoutAccents(text), query));
    return Math.max(...scores) * (isMinor ? MINOR_WEIGHT : 1);
  }

  return Object.entries(groups)
    .map(([heading, entries]) => {
      const scored = entries.map((entry) => ({ ...entry, score: scoreOf(entry) }));
      const found = scored.filter(({ score }) => score >= LEAST_SCORE).sort((a, b) => b.score - a.score);
      return { heading, entries: found.slice(0, MOST_IN_A_GROUP), best: found[0]?.score ?? 0 };
    })
    .filter(({ best }) => best > 0)
    .sort((a, b) => b.best - a.best);
}

export function Palette({ commands, onClose }: { commands: Commands; onClose: () => void }) {
  const [typed, setTyped] = useState('');
  const groups = rank(useEntries(commands), typed);

  function choose({ run }: Entry) {
    onClose();
    run();
  }

  return (
    <Modal
      onClose={onClose}
      className="animate-rise rounded-card bg-raised shadow-float fixed inset-x-2 top-2 z-40 mx-auto max-w-xl overflow-hidden border outline-none sm:top-[14dvh]"
    >
      <Dialog.Title className="sr-only">Command palette</Dialog.Title>
      <Command loop shouldFilter={false} vimBindings={false} label="Search apps and commands">
        <div className="flex items-center gap-3 border-b px-4.5">
          <Search className="text-muted" />
          <Command.Input
            value={typed}
            onValueChange={setTyped}
            maxLength={100}
            placeholder="Search apps and commands"
            className="placeholder:text-muted h-13 min-w-0 flex-1 text-base outline-none"
          />
        </div>
        {groups.length === 0 && (
          <p role="status" className="text-muted truncate px-4 pt-8 pb-5 text-center">
            Nothing matches “{typed}”
          </p>
        )}
        <Command.List className="max-h-[min(26rem,60dvh)] scroll-py-8 overflow-y-auto p-1.5">
          {groups.map(({ heading, entries }) => (
            <Command.Group
              key={heading}
              heading={<span className="text-muted block px-2.5 pt-2 pb-1 text-xs font-medium">{heading}</span>}
            >
              {entries.map((entry) => (
                <Command.Item
                  key={entry.id}
                  value={entry.id}
                  onSelect={() => choose(entry)}
                  className="rounded-control aria-selected:bg-hover flex h-10 cursor-pointer items-center gap-2.5 px-2 pointer-coarse:h-11"
                >
                  <span className="text-muted grid size-6 shrink-0 place-items-center">{entry.icon}</span>
                  <span className="truncate">{entry.label}</span>
                  <span className="text-muted flex-1 truncate text-xs">{entry.detail}</span>
                  {entry.combo && (
                    <span aria-hidden className="pointer-coarse:hidden">
                      <Keys combo={entry.combo} />
                    </span>
                  )}
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
      </Command>
    </Modal>
  );
}

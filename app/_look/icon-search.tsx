import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useDeferredValue } from 'react';
import { request } from '@/app/_client/request';
import { AppIcon } from '@/app/_ui/app-icon';
import { CoverInput, Input } from '@/app/_ui/input';
import { Notice } from '@/app/_ui/notice';
import type { Icon } from '@/lib/config';
import { iconName } from '@/lib/config/dashboard/icon-files';
import type { IconSet } from '@/lib/icons';

const WHEN_EMPTY: Partial<Record<IconSet, string>> = {
  dashboard: 'No icon found. This set needs the internet, while Simple Icons, Lucide and Material do not.',
  custom: 'No upload found.',
};

interface IconSearchProps {
  set: IconSet;
  chosen: Icon | null;
  color: string;
  query: string;
  onQuery: (query: string) => void;
  onChoose: (icon: Icon) => void;
}

export function IconSearch({ set, chosen, color, query, onQuery, onChoose }: IconSearchProps) {
  const q = useDeferredValue(query);
  const { data: names, error } = useQuery({
    queryKey: ['icons', set, q],
    queryFn: () => request<string[]>('GET', `icons?${new URLSearchParams({ type: set, q })}`),
    placeholderData: keepPreviousData,
    refetchOnMount: true,
  });

  return (
    <>
      <Input
        type="search"
        aria-label="Search icons"
        placeholder="Search icons"
        maxLength={100}
        value={query}
        onChange={(event) => onQuery(event.target.value)}
        // Enter would save the form around the search.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      {error && <Notice tone="danger">{error.message}</Notice>}
      {!names && !error && (
        <div role="status" aria-label="Searching" className="rounded-control bg-hover h-16 animate-pulse" />
      )}
      {names?.length === 0 && (
        <p role="status" className="text-muted py-4 text-center">
          {WHEN_EMPTY[set] ?? 'No icon found. Try another word, or another set.'}
        </p>
      )}
      <div
        role="radiogroup"
        aria-label="Icons found"
        className="grid max-h-44 grid-cols-[repeat(auto-fill,minmax(4.5rem,1fr))] gap-1 overflow-y-auto empty:hidden"
      >
        {names?.map((name) => {
          const icon: Icon = set === 'custom' ? { type: set, file: name } : { type: set, name };
          return (
            <label
              key={name}
              title={name}
              className="rounded-control hover:bg-hover has-checked:border-accent relative grid justify-items-center gap-1 border border-transparent px-1 pt-2 pb-1 -outline-offset-2 has-focus-visible:outline-2"
            >
              <AppIcon of={{ name, color, icon }} />
              <span className="text-muted max-w-full truncate text-xs">{name}</span>
              <CoverInput
                type="radio"
                name="found-icon"
                checked={chosen?.type === set && iconName(chosen) === name}
                onChange={() => onChoose(icon)}
              />
            </label>
          );
        })}
      </div>
    </>
  );
}

import clsx from 'clsx';
import { ChevronDown } from 'lucide-react';
import Link from 'next/link';
import { useId, useRef, useState } from 'react';
import { NavItem } from '@/app/_ui/nav-item';
import { SECTIONS } from './sections';

const GROUPS = [...new Set(SECTIONS.map(({ group }) => group))];

/** The settings pages by group. On a narrow screen they fold into one line that names the current page. */
export function SectionList({ pathname }: { pathname: string }) {
  const listId = useId();
  const toggle = useRef<HTMLButtonElement>(null);
  const [unfoldedAt, setUnfoldedAt] = useState<string>();
  const isUnfolded = unfoldedAt === pathname;
  const current = SECTIONS.find(({ path }) => pathname.startsWith(path));

  function fold() {
    if (isUnfolded) toggle.current?.focus();
    setUnfoldedAt(undefined);
  }

  return (
    <nav
      aria-label="Settings"
      className="max-lg:rounded-control max-lg:bg-canvas shrink-0 max-lg:border lg:top-10 lg:h-fit lg:w-40 [@media(height>48rem)]:lg:sticky"
    >
      <button
        ref={toggle}
        type="button"
        aria-expanded={isUnfolded}
        aria-controls={listId}
        onClick={() => setUnfoldedAt(isUnfolded ? undefined : pathname)}
        className="rounded-control flex h-11 w-full items-center gap-2 px-3 lg:hidden"
      >
        <span className="text-muted">Settings</span>{' '}
        <span aria-hidden className="text-muted">
          /
        </span>
        <span className="truncate font-medium">{current?.label}</span>
        <ChevronDown className={clsx('text-muted ml-auto transition-transform', isUnfolded && 'rotate-180')} />
      </button>
      <div
        id={listId}
        className={clsx(
          'grid grid-cols-2 gap-x-2 gap-y-4 max-lg:border-t max-lg:p-2 max-lg:pt-3 md:grid-cols-4 lg:grid-cols-1',
          !isUnfolded && 'max-lg:hidden',
        )}
      >
        {GROUPS.map((name) => (
          <div key={name} role="group" aria-label={name} className="flex flex-col gap-0.5">
            <p aria-hidden className="text-muted px-2.5 pb-0.5 text-xs font-medium">
              {name}
            </p>
            {SECTIONS.filter(({ group }) => group === name).map(({ path, label, icon: Icon }) => (
              <NavItem
                key={path}
                as={Link}
                href={path}
                icon={<Icon />}
                label={label}
                current={path === current?.path}
                onClick={fold}
              />
            ))}
          </div>
        ))}
      </div>
    </nav>
  );
}

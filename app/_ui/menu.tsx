'use client';

import clsx from 'clsx';
import { Ellipsis, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { useRef } from 'react';
import { buttonClass } from './button';

export interface MenuItem {
  label: string;
  icon: LucideIcon;
  danger?: boolean;
  onSelect: () => void;
}

export const MENU_PANEL = 'animate-fade rounded-card bg-raised shadow-float z-50 min-w-40 border p-1 outline-none';

export function MenuRow({ item, onSelect }: { item: MenuItem; onSelect: () => void }) {
  return (
    <DropdownMenu.Item
      onSelect={onSelect}
      className={clsx(
        'rounded-control data-highlighted:bg-hover flex h-8 cursor-pointer items-center gap-2.5 px-2.5 outline-none pointer-coarse:h-10',
        item.danger && 'text-danger',
      )}
    >
      <item.icon />
      {item.label}
    </DropdownMenu.Item>
  );
}

export function Menu({ label, items }: { label: string; items: MenuItem[] }) {
  const trigger = useRef<HTMLButtonElement>(null);
  const chosen = useRef<MenuItem>(null);

  // The choice is acted on once focus is back on the trigger, so that a dialog it opens can return there.
  function act(event: Event) {
    if (!chosen.current) return;
    event.preventDefault();
    trigger.current?.focus();
    chosen.current.onSelect();
    chosen.current = null;
  }

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger
        ref={trigger}
        aria-label={label}
        className={buttonClass({ variant: 'ghost', size: 'icon' })}
      >
        <Ellipsis />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content align="end" sideOffset={4} onCloseAutoFocus={act} className={MENU_PANEL}>
          {items.map((item) => (
            <MenuRow key={item.label} item={item} onSelect={() => (chosen.current = item)} />
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

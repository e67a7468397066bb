import { DropdownMenu } from 'radix-ui';
import { createPortal } from 'react-dom';
import { MENU_PANEL, MenuRow, type MenuItem } from '@/app/_ui/menu';
import type { AppMenuProps } from './app-menu';
import { useAppMenuItems } from './use-app-menu-items';

type Props = AppMenuProps & { label: string; opener: HTMLElement; onClose: () => void };

/** Open for as long as it is rendered. */
export function AppMenuPopup({ app, pin, extraItems = [], label, opener, onClose }: Props) {
  const items = [...useAppMenuItems(app, pin), ...extraItems];
  const { top, left, width, height } = opener.getBoundingClientRect();

  // The focus goes back first, so that a dialog can return there.
  function leave(chosen?: MenuItem) {
    onClose();
    opener.focus();
    chosen?.onSelect();
  }

  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      {/* Radix places a menu by its own trigger, and the real button was drawn before Radix was loaded. */}
      {createPortal(
        <DropdownMenu.Trigger asChild>
          <span aria-hidden className="pointer-events-none fixed" style={{ top, left, width, height }} />
        </DropdownMenu.Trigger>,
        document.body,
      )}
      {/* Within a landmark, but not the navigation, which may scroll or slide. */}
      <DropdownMenu.Portal container={opener.closest('[role=dialog]') ?? document.querySelector('main')}>
        <DropdownMenu.Content
          aria-label={label}
          aria-labelledby={undefined}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onEscapeKeyDown={() => leave()}
          onInteractOutside={(event) => opener.contains(event.target as Node) && event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          className={MENU_PANEL}
        >
          {items.map((item) => (
            <MenuRow key={item.label} item={item} onSelect={() => leave(item)} />
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

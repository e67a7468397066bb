import clsx from 'clsx';
import { ChevronsLeftRight, ChevronsRightLeft, Menu, PanelLeftClose, PanelLeftOpen, X } from 'lucide-react';
import { useEffect, type CSSProperties, type MouseEvent } from 'react';
import { useSettings } from '@/app/_client/queries';
import { IconButton } from '@/app/_ui/icon-button';
import { UnreadBadge } from './badges';
import { ViewActions } from './frame-actions';
import { iconRoom, NavColumn, NavRow } from './navigation';
import { useWorkspace } from './use-workspace';

/** For each edge: the strip that senses the pointer, the grip drawn in it, and the panel, at rest out of sight. */
const EDGES = {
  left: {
    strip: 'inset-y-0 left-0 w-1.5 pointer-coarse:w-4',
    grip: 'h-12 w-1',
    panel: 'inset-y-1.5 left-1.5 [--away:-110%_0]',
  },
  right: {
    strip: 'inset-y-0 right-0 w-1.5 pointer-coarse:w-4',
    grip: 'h-12 w-1',
    panel: 'inset-y-1.5 right-1.5 [--away:110%_0]',
  },
  top: {
    strip: 'inset-x-0 top-0 h-1.5 pointer-coarse:h-4',
    grip: 'h-1 w-12',
    panel: 'inset-x-1.5 top-1.5 [--away:0_-130%]',
  },
  bottom: {
    strip: 'inset-x-0 bottom-0 h-1.5 pointer-coarse:h-4',
    grip: 'h-1 w-12',
    panel: 'inset-x-1.5 bottom-1.5 [--away:0_130%]',
  },
};

const PANEL = 'rounded-card bg-canvas absolute flex border';

/** For each corner: the floating button, and its panel, which opens towards the middle. */
const CORNERS = {
  'bottom-right': { button: 'right-5 bottom-5', panel: 'right-0 bottom-13' },
  'bottom-left': { button: 'bottom-5 left-5', panel: 'bottom-13 left-0' },
  'top-right': { button: 'top-5 right-5', panel: 'top-13 right-0' },
  'top-left': { button: 'top-5 left-5', panel: 'top-13 left-0' },
};

function Contents({ foldable }: { foldable?: boolean }) {
  const { position, width, icon_scale } = useSettings().navigation;
  const {
    navigation: { compact },
    toggleNavigation,
  } = useWorkspace();

  if (position === 'top' || position === 'bottom') {
    const [icon, label] = compact ? [ChevronsLeftRight, 'Show labels'] : [ChevronsRightLeft, 'Hide labels'];
    const toggle = foldable && <IconButton icon={icon} label={label} onClick={toggleNavigation} />;
    return <NavRow compact={compact} toggle={toggle} actions={<ViewActions />} />;
  }
  const [icon, label] = compact ? [PanelLeftOpen, 'Expand the sidebar'] : [PanelLeftClose, 'Collapse the sidebar'];
  const toggle = foldable && (
    <IconButton
      icon={icon}
      label={label}
      onClick={toggleNavigation}
      className={clsx(position === 'right' && '-scale-x-100')}
    />
  );
  return (
    <div
      className="flex"
      style={{ width: compact ? `calc(1.75rem + ${iconRoom(icon_scale)})` : `clamp(11rem, ${width}, 40vw)` }}
    >
      <NavColumn compact={compact} toggle={toggle} actions={<ViewActions />} />
    </div>
  );
}

/** Covers the frames, which would keep a click on them to themselves. */
function Dismissal() {
  const { dismissNavigation } = useWorkspace();
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && dismissNavigation();
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [dismissNavigation]);
  return <div className="fixed inset-0 z-20" onPointerDown={dismissNavigation} />;
}

export const isOnLink = ({ target }: MouseEvent) =>
  target instanceof Element && target.closest('a, [data-leads-away]') !== null;

/** The navigation of a wide screen: docked at an edge, hiding behind one, or floating. */
export function Dock() {
  const { position, auto_hide, auto_hide_delay, show_on_hover, show_shadow, floating_position } =
    useSettings().navigation;
  const {
    navigation: { revealed },
    opened,
    shown,
    toggleNavigation,
    dismissNavigation,
  } = useWorkspace();
  if (position !== 'floating' && !auto_hide) {
    return (
      <div className="hidden shrink-0 md:flex">
        <Contents foldable />
      </div>
    );
  }

  const panel = clsx(PANEL, show_shadow && 'shadow-float');
  const opener = {
    type: 'button',
    'aria-label': 'Navigation',
    'aria-expanded': revealed,
    onClick: toggleNavigation,
  } as const;
  return (
    <div className="hidden md:contents" onClick={(event) => isOnLink(event) && dismissNavigation()}>
      {revealed && <Dismissal />}
      {position === 'floating' ? (
        <div className={clsx('absolute z-20', CORNERS[floating_position].button)}>
          <button
            {...opener}
            className={clsx(
              'bg-accent text-on-accent shadow-float grid size-11 place-items-center rounded-full transition-opacity',
              auto_hide && !revealed && 'opacity-30 hover:opacity-100 focus-visible:opacity-100',
            )}
          >
            {revealed ? <X /> : <Menu />}
          </button>
          {!revealed && (
            <UnreadBadge
              of={opened.filter((app) => !shown.includes(app))}
              className="ring-canvas pointer-events-none absolute -top-1 -right-1 ring-2"
            />
          )}
          {revealed && (
            <div className={clsx(panel, CORNERS[floating_position].panel, 'animate-rise max-h-[calc(100dvh-6rem)]')}>
              <Contents />
            </div>
          )}
        </div>
      ) : (
        <div data-on-hover={show_on_hover || undefined} className={clsx('absolute z-20', EDGES[position].strip)}>
          <button {...opener} className="grid size-full place-items-center">
            <span className={clsx('bg-line-strong rounded-full', EDGES[position].grip)} />
          </button>
          <div
            style={{ '--hide-delay': auto_hide_delay } as CSSProperties}
            className={clsx(
              panel,
              EDGES[position].panel,
              !revealed && 'tucked-away',
              'transition-[translate,opacity] duration-200',
            )}
          >
            <Contents />
          </div>
        </div>
      )}
    </div>
  );
}

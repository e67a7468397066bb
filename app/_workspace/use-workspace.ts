import { createContext, use } from 'react';
import type { Shelf } from '@/app/_client/grouping';
import type { App } from '@/lib/config';
import type { Pin } from '@/lib/config/entities/preferences';

export interface WorkspaceActions {
  open: (slug: string) => void;
  /** Splits the view, keeping the current app. */
  openBeside: (slug: string) => void;
  /** Stacks the halves of a split view, or puts them side by side again. */
  turnSplit: () => void;
  /** Unloads the app's frame. */
  close: (slug: string) => void;
  reload: (slug: string) => void;
  /** Opens the page that the app is on in a new tab. */
  popOut: (slug: string) => void;
  /** Makes one half of a split view the current app. */
  focus: (slug: string) => void;
  toggleFullScreen: () => void;
  /** Folds a docked navigation to icons, or brings out one that floats or hides. */
  toggleNavigation: () => void;
  dismissNavigation: () => void;
  showOverview: () => void;
}

export interface WorkspaceState extends WorkspaceActions {
  title: string;
  /** The enabled apps. */
  apps: App[];
  shelves: Shelf[];
  /** What follows `#` in the address, without the pages; `null` until hydration. */
  link: string | null;
  /** What fills the pane. `page` is a route of its own, such as the settings; `unframed` is a link to no frame. */
  view: 'starting' | 'overview' | 'app' | 'unframed' | 'page';
  /** The apps on screen: none, one, or the two of a split view. */
  shown: App[];
  /** A split view is stacked by choice. A narrow screen stacks it anyway. */
  isStacked: boolean;
  current: App | undefined;
  /** The apps that have a frame. */
  opened: App[];
  fullScreen: boolean;
  navigation: { compact: boolean; revealed: boolean };
}

export interface FrameControls {
  reload: () => void;
  /** The page the app is on now, or its start page where the browser will not tell. */
  address: () => string;
  /** That page as a link, unless it is the start page, unknown, or unfit to keep. */
  asPin: () => Pin | undefined;
  /** Makes the app's next frame begin at its start page. */
  forgetPage: () => void;
}

/** Each mounted frame's controls, by slug. */
export const frameControls = new Map<string, FrameControls>();

export const StateContext = createContext<WorkspaceState | null>(null);
export const ActionsContext = createContext<WorkspaceActions | null>(null);

function provided<Value>(value: Value | null): Value {
  if (!value) throw new Error('The workspace is used outside <WorkspaceProvider>.');
  return value;
}

export const useWorkspace = () => provided(use(StateContext));

/** Never causes a render, so it suits whatever is drawn once per app. */
export const useWorkspaceActions = () => provided(use(ActionsContext));

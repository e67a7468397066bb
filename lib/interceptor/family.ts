import type { FromFrame } from '../config/dashboard/frame-channel';
import { RUNTIME, type Runtime } from '../rewrite/protocol';
import { attempt } from './patch';

export interface Dashboard {
  /** The shortcuts that it wants. */
  keys: Set<string>;
  tell(message: FromFrame): void;
  /** For what an app could post to it as well. */
  post(message: object, ports?: MessagePort[]): void;
}

/** What the interceptor in one window offers to those in the app's other windows. */
export interface Member extends Runtime {
  prefix: string;
  /** The app's outermost frame. */
  top: Window;
  /** Real windows, documents and locations → their stand-ins. All the app's windows share one. */
  standIns: WeakMap<object, object>;
  originals: WeakMap<object, object>;
  /** In the app's outermost frame, where the dashboard frames it. */
  dashboard?: Dashboard;
  /** Takes up the window's current document. */
  enterDocument?(): void;
  /** Submits a form from this window, for a frame that the sandbox forbids to navigate it. */
  submit?(form: HTMLFormElement, submitter?: HTMLElement | null): void;
}

/** The interceptor of another window, if that window belongs to the same app. */
export function memberOf(view: unknown, prefix: string): Member | undefined {
  const member = attempt(() => Reflect.get(view as Window, RUNTIME) as Partial<Member> | undefined);
  return member?.prefix === prefix ? (member as Member) : undefined;
}

/** The app's outermost frame, seen from this window. */
export function findAppTop(prefix: string): Window {
  if (parent === window) return window;
  if (attempt(() => parent.document)) return memberOf(parent, prefix)?.top ?? window;
  if (parent === top && self.origin !== 'null') return window;
  // This is a frame that the app itself sandboxed, or one inside another site's.
  let view: Window = parent;
  while (view.parent !== top) view = view.parent;
  return view;
}

/** The line to the dashboard, from any of the app's frames. */
export const dashboardOf = (prefix: string) => memberOf(findAppTop(prefix), prefix)?.dashboard;

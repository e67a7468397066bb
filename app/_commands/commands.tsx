'use client';

import dynamic from 'next/dynamic';
import { Suspense, useEffect, useEffectEvent, useState } from 'react';
import { useSettings } from '@/app/_client/queries';
import { useNotifications } from '@/app/_launch/use-notifications';
import { offerKeys, onKeyFromFrame } from '@/app/_workspace/frame-channel';
import { comboOf, idOfCombo } from '@/lib/config/dashboard/key-combos';
import type { KeyCombo } from '@/lib/config/settings/keybindings';
import { ACTIONS, actionsOn, appOnDigit, keysFor } from './combos';
import { isOursToTake, onKeyAnywhere } from './key-presses';
import { PALETTE_EVENT } from './palette-button';
import { useAppsInOrder, useCommands, type Overlay } from './use-commands';

const Palette = dynamic(() => import('./palette').then((module) => module.Palette));
const HelpSheet = dynamic(() => import('./help-sheet').then((module) => module.HelpSheet));

/** What listens for the whole dashboard: shortcuts, the palette, and apps' notifications. */
export function Commands() {
  useNotifications();
  const [overlay, setOverlay] = useState<Overlay>();
  const commands = useCommands(setOverlay);
  const apps = useAppsInOrder();
  const { bindings } = useSettings().keybindings;
  const close = () => setOverlay(undefined);

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    // Autofill sends this event without a key.
    if (!event.key) return;
    const combo = comboOf(event);
    const action = actionsOn(combo, bindings).find((candidate) => commands[candidate]);
    if (!action) return;
    const closesPalette = overlay === 'palette' && action === 'search' && (combo.ctrl || combo.meta);
    if (!closesPalette && (overlay || !isOursToTake(event, combo))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) (closesPalette ? close : commands[action])?.();
  });

  const offered = ACTIONS.filter((action) => commands[action]).flatMap((action) =>
    keysFor(action, bindings).map(idOfCombo),
  );
  useEffect(() => offerKeys(offered));

  // An isolated app could claim any key, so none of its keys runs an action or leaves the dashboard.
  const onFrameKey = useEffectEvent((combo: KeyCombo, isTrusted: boolean) => {
    const action = actionsOn(combo, bindings).find((candidate) => commands[candidate]);
    const mode = action && appOnDigit(Number(/^app(\d)$/.exec(action)?.[1]), apps)?.open_mode;
    if (action && !overlay && (isTrusted || (mode !== 'http_action' && mode !== 'redirect'))) commands[action]?.();
  });

  useEffect(() => {
    const listening = new AbortController();
    onKeyAnywhere((event) => onKey(event), listening.signal);
    onKeyFromFrame((combo, isTrusted) => onFrameKey(combo, isTrusted), listening.signal);
    addEventListener(PALETTE_EVENT, () => setOverlay('palette'), { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    <Suspense>
      {overlay === 'palette' && <Palette commands={commands} onClose={close} />}
      {overlay === 'help' && <HelpSheet onClose={close} />}
    </Suspense>
  );
}

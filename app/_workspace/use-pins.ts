import { useQueryClient } from '@tanstack/react-query';
import { api } from '@/app/_client/api';
import { useIdentity, usePreferences } from '@/app/_client/queries';
import { reportFailure } from '@/app/_launch/report';
import type { Pin, Preferences } from '@/lib/config/entities/preferences';

/** The whole list is saved, so each change waits for the one before. */
let saving = Promise.resolve();

export function usePins() {
  const client = useQueryClient();
  const { pins } = usePreferences();
  const canPin = useIdentity().via !== 'network';

  async function save(pin: Pin): Promise<void> {
    const before = client.getQueryData<Preferences>(['preferences'])?.pins ?? [];
    const others = before.filter(({ link }) => link !== pin.link);
    const saved = await api.preferences.update({ pins: others.length < before.length ? others : [...before, pin] });
    client.setQueryData(['preferences'], saved);
  }

  return {
    pins,
    canPin,
    isPinned: (link: string) => pins.some((pin) => pin.link === link),
    /** A failure is shown as a toast. */
    toggle: (pin: Pin): void => void (saving = saving.then(() => save(pin)).catch(reportFailure)),
  };
}

import { useSyncExternalStore } from 'react';

const noChanges = () => () => {};

/** Undefined on the server, so no form shows before the script that sends it is there. */
export const useWindow = () =>
  useSyncExternalStore(
    noChanges,
    () => window,
    () => undefined,
  );

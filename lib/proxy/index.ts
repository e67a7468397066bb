import type { Logger } from '../log';
import { FrameKeys } from './frame-keys';
import { hostModeDoor } from './host-mode/door';
import { IsolatedDoor } from './isolation/door';
import { PrefixDoor } from './prefix-door';
import type { DoorParts } from './rewriting-door';
import { TextCache } from './texts/text-cache';

type Given = Omit<DoorParts, 'cache' | 'keys'> & { log: Logger; dataFolder: string };

/** The three ways to an app. */
export function createAppDoors(given: Given) {
  const parts = { ...given, cache: new TextCache(given.dataFolder, given.log), keys: new FrameKeys(given.gate) };
  return {
    prefixes: new PrefixDoor(parts),
    isolated: new IsolatedDoor(parts),
    hostMode: hostModeDoor(given.store, given.trail),
  };
}

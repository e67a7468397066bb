/**
 * The bundler puts these in place of the globals of the same names, as they were before the app ran.
 * Old apps write `var URL = '/api'` or `var self = this`, and MooTools brings an `Element` of its own.
 */
export const {
  Blob,
  Element,
  EventTarget,
  FormData,
  HTMLImageElement,
  KeyframeEffect,
  Map,
  MutationObserver,
  Proxy,
  Reflect,
  Set,
  Storage,
  Text,
  URL,
  XMLHttpRequest,
  addEventListener,
  getComputedStyle,
  parent,
  queueMicrotask,
  self,
} = globalThis;

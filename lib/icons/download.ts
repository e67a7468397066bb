import { MAX_ICON_BYTES } from '../config/dashboard/icon-files';
import { probe, type ProbeOptions, type ProbeResult } from '../backend/probe';
import { imageOf } from './image';

/** Short, since a waiting icon holds one of the browser's six connections. */
export const LIMITS = { timeoutMs: 4000, maxBytes: MAX_ICON_BYTES };

export const download = (url: URL, options?: ProbeOptions) => probe(url, { ...LIMITS, redirects: 3, ...options });

export const bodyOf = (answer?: ProbeResult) => (answer?.status === 200 && !answer.isCut ? answer.body : undefined);

export const imageBytesOf = (answer?: ProbeResult) => imageOf(bodyOf(answer))?.bytes;

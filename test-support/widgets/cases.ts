// Each service's sign-in and answers, written from its specification, and what its widget must make of them.
import { DOWNLOADS } from './downloads';
import { HOME } from './home';
import { INFRASTRUCTURE } from './infrastructure';
import { MEDIA } from './media';

export const CASES = [...MEDIA, ...DOWNLOADS, ...INFRASTRUCTURE, ...HOME];

export const caseOf = (wanted: string) => CASES.find(({ name }) => name === wanted)!;

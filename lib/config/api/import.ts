// What an import tells the browser. It names entries and fields, never their values.

export const MAX_IMPORT_MEGABYTES = 5;
export const MAX_IMPORT_BYTES = MAX_IMPORT_MEGABYTES * 1024 * 1024;

export interface ImportStep {
  kind: 'settings' | 'user' | 'group' | 'app' | 'site';
  name: string;
  action: 'add' | 'change';
  /** Those that change. Empty for a new entry. */
  fields: string[];
  note?: string;
}

export interface LeftOut {
  what: string;
  why: string;
  line?: number;
}

export interface ImportPreview {
  format: string;
  steps: ImportStep[];
  /** How many entries are here already, just as the file has them. */
  unchanged: number;
  leftOut: LeftOut[];
  /** Of the file and all of the above. Applying asks for it. */
  fingerprint: string;
}

/** What can be told from the title and the address that an app reports. */

const COUNT = /^[([](\d{1,6})\+?[)\]] | \((?!(?:1[89]|20)\d\d\))(\d{1,6})\+?\)(?= |$)/;

/** Mail, chat and feed apps put what is unread before or after a word of their titles. Media apps put a year there. */
export function countInTitle(title: string): number {
  const [, before, after] = COUNT.exec(title) ?? [];
  return Number(before ?? after ?? 0);
}

/** One line without the count, short enough for a pin. */
export function plainTitle(title: string): string {
  const line = title.replace(COUNT, '').slice(0, 200);
  return line.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, ' ').trim();
}

const SIGNS_OF_A_SECRET = [
  /(token|secret|pass(word|wd)?|pwd|(api|access|auth)[_-]?key|auth|sig(nature)?|sess(ion)?_?(id)?|ticket|jwt|credential|otp)=/i,
  // Plex names each of its pages by a `key` that is a path.
  /[?&#;](code|sid|key)=(?!\/|%2f)/i,
  /\beyJ[\w-]{8,200}\./,
  /\/(reset|invit|token|verif|confirm)[\w-]{0,20}\/[\w.-]{16}/i,
];

/** A guess, by the names that such things usually go by. */
export const mayHoldSecret = (page: string) => SIGNS_OF_A_SECRET.some((sign) => sign.test(page));

/** `(3)`, `[12]`, `(99+)`, `(1,204)`, `(3 unread)`. Four bare digits are left alone where they could be a year. */
const COUNT =
  /(?<!\S)[([](?!(?:19|20)\d\d[)\]])(?:\d+(?:[,.]\d{3})*|\d+(?:\.\d)?k)\+?(?: (?:new|unread))?[)\]](?![^\s:])/gi;

/** The dot or star that some apps put first while anything is unread. */
const MARK = /^[*•●]\s*/;

/** `(3) Inbox` → `Inbox`, `Inbox [12] - Mail` → `Inbox - Mail` */
export const withoutUnreadCount = (title: string) =>
  title.replace(COUNT, '').replace(/\s+/g, ' ').trim().replace(MARK, '');

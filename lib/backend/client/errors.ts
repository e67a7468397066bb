/** Each has a `code`, as the system's errors do, by which `causeOf` tells them apart. */
const failure = (code: string, message: string): Error => Object.assign(new Error(message), { code });

export const noConnection = () => failure('EHOSTUNREACH', 'no connection in time');
export const noAnswer = () => failure('ETIMEDOUT', 'no answer in time');
export const cutShort = () => failure('ECONNRESET', 'the connection closed early');
export const notHttp = (what: string) => failure('NOT_HTTP', what);
export const unsendable = (what: string) => failure('UNSENDABLE', `${what} holds a character that HTTP does not allow`);

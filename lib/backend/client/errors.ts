/** Each has a `code`, as the system's errors do, by which `causeOf` tells them apart. */
const failure = (code: string, message: string): Error => Object.assign(new Error(message), { code });

export const noConnection = () => failure('EHOSTUNREACH', 'no connection in time');
export const noAnswer = () => failure('ETIMEDOUT', 'no answer in time');
export const cutShort = () => failure('ECONNRESET', 'the connection closed early');
export const notHttp = (what: string) => failure('NOT_HTTP', what);
export const unsendable = (what: string) => failure('UNSENDABLE', `${what} holds a character that HTTP does not allow`);
export const notLocal = () => failure('NOT_LOCAL', 'it is not under server.local_paths');
export const badTlsFiles = (what: string) => failure('TLS_FILES', what);
export const notFastCgi = (what: string) => failure('NOT_FASTCGI', what);

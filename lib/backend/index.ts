/** An HTTP/1.1 client for backends. docs/architecture.md says why it is not Node's. */
export { backendAt, basicAuthorization, type Backend } from './address';
export type { AnswerHeaders } from './client/answer-head';
export { Call, SAFE_METHODS, type Answer, type Calling, type Question } from './client/call';
export { noAnswer } from './client/errors';

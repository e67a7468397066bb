// What is exported here also runs in the browser. Reading and writing files is in ./file.
export { resolveAddress } from './values/address';
export { appSchema, type App } from './entities/app';
export { toMilliseconds } from './values/duration';
export { expandEnv } from './values/env';
export type { Group } from './entities/group';
export type { Icon } from './values/icon';
export { SECRET_MASK } from './secrets/mask';
export { publicApp } from './secrets/app';
export type { Settings } from './settings';
export { offersOidc, offersPassword, type AuthSettings, type OidcSettings } from './settings/auth';
export { publicSettings } from './secrets/settings';
export { findUser, publicUser, type PublicUser, type User } from './entities/user';
export type { ApiKey } from './entities/api-key';
export type { AuditEntry } from './api/audit';
export type { Site } from './entities/site';

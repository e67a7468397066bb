import * as z from 'zod';
import { appSchema } from '@/lib/config/entities/app';
import { groupSchema } from '@/lib/config/entities/group';
import { settingsSchema } from '@/lib/config/settings';
import { siteSchema } from '@/lib/config/entities/site';
import { newPassword, profileFields } from '@/lib/config/entities/user';
import * as answers from './answers';
import { asAnswer, asChanges, asRequest, type JsonSchema } from './json-schema';

const newUser = z.strictObject({ ...profileFields, password: newPassword });
const totp = z.literal(false).describe('Turns their second factor off');
const app = asAnswer(appSchema);

/** The schemas with a name, which a generated client gives to its types. */
export const SCHEMAS = {
  App: { ...app, required: ['slug', ...(app.required ?? [])] },
  NewApp: asRequest(appSchema),
  AppChanges: asChanges(asRequest(appSchema)),
  Group: asAnswer(groupSchema),
  NewGroup: asRequest(groupSchema),
  GroupChanges: asChanges(asRequest(groupSchema)),
  Site: asAnswer(siteSchema),
  NewSite: asRequest(siteSchema),
  SiteChanges: asChanges(asRequest(siteSchema)),
  User: asAnswer(answers.user),
  NewUser: asRequest(newUser),
  UserChanges: asChanges(asRequest(newUser.extend({ totp }))),
  Settings: asAnswer(settingsSchema),
  SettingsChanges: asChanges(asRequest(settingsSchema), 2),
  Account: asAnswer(answers.account),
  Health: asAnswer(answers.health),
  ImportPreview: asAnswer(answers.importPreview),
  Error: asAnswer(answers.error),
} satisfies Record<string, JsonSchema>;

export const named = (name: keyof typeof SCHEMAS): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

export const listOf = (name: keyof typeof SCHEMAS): JsonSchema => ({ type: 'array', items: named(name) });

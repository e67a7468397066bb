import * as z from 'zod';
import { healthAnswer } from '@/lib/config/api/health';
import { importAnswer } from '@/lib/config/api/import';
import { appSchema } from '@/lib/config/entities/app';
import { groupSchema } from '@/lib/config/entities/group';
import { siteSchema } from '@/lib/config/entities/site';
import { newPassword, profileFields } from '@/lib/config/entities/user';
import { settingsSchema } from '@/lib/config/settings';
import { accountAnswer, errorAnswer, userAnswer } from '../_contract/answers';
import { asAnswer, asChanges, asRequest, type JsonSchema } from '../_contract/json-schema';

const newUser = z.strictObject({ ...profileFields, password: newPassword });
const totp = z.literal(false).describe('Turns their second factor off');
const pending = z.null().optional().describe('Declines what waits. Setting a field to what waits confirms that.');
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
  User: asAnswer(userAnswer),
  NewUser: asRequest(newUser),
  UserChanges: asChanges(
    asRequest(
      newUser.extend({
        totp,
        pending,
        passkeys: z.int().describe('0 removes them all'),
        name_unconfirmed: z.boolean().describe('`false` confirms the name'),
      }),
    ),
  ),
  Settings: asAnswer(settingsSchema),
  SettingsChanges: asChanges(asRequest(settingsSchema), 2),
  Account: asAnswer(accountAnswer),
  Health: asAnswer(healthAnswer),
  ImportPreview: asAnswer(importAnswer),
  Error: asAnswer(errorAnswer),
} satisfies Record<string, JsonSchema>;

import { randomBytes } from 'node:crypto';
import { hashPassword } from '../access/passwords';
import { fields } from '../config/values/fields';
import { offersPassword } from '../config/settings/auth';
import { newPassword } from '../config/entities/user';
import { validate } from '../config/validate';
import { forgetSecrets, resetPassword } from '../store/offline/recovery';
import { askSecret } from './prompt';

export interface ResetOptions {
  generate?: boolean;
  admin?: boolean;
  enablePassword?: boolean;
}

/** `mullion reset-password USER` */
export async function runResetPassword(folder: string, username: string, { generate, ...options }: ResetOptions) {
  const given = generate ? '' : await askSecret('New password (leave empty to have one made): ', { twice: true });
  const password = given || randomBytes(15).toString('base64url');
  validate(fields({ password: newPassword }), { password });
  const auth = await resetPassword(folder, { username, password_hash: await hashPassword(password), ...options });

  console.log(`The password of "${username}" is set, their second factor is off, and their sessions are ended.`);
  if (!given) console.log(`New password: ${password}`);
  console.log('A running Mullion takes this up within a second.');
  if (!offersPassword(auth)) {
    console.log(
      `Passwords are not accepted under the method "${auth.method}". To turn them on, repeat this with --enable-password.`,
    );
  }
}

/** `mullion forget-secrets` */
export async function runForgetSecrets(folder: string): Promise<void> {
  const { rows, backup } = await forgetSecrets(folder);
  console.log(`Removed the unreadable secrets of ${rows} entries; enter them again. The earlier state is in ${backup}`);
}

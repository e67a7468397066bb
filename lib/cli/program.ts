import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { isRefusal } from '../config/refusal';
import { packageRoot } from '../basics/package-root';
import type { ResetOptions } from './recover';
import type { UnbanOptions } from './unban';

export interface ServeOptions {
  listen?: string;
  data: string;
  config?: string;
  basePath?: string;
}

/** Compose files often pass a variable on as empty, which means that it was not given. */
function dropEmptyVariables(): void {
  for (const [name, value] of Object.entries(process.env)) {
    if (name.startsWith('MULLION_') && value === '') delete process.env[name];
  }
}

/** Reads the command line and runs what it asks for. A refusal ends the process with its message alone. */
export async function runCommandLine(serve: (options: ServeOptions) => Promise<void>): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as {
    version: string;
    description: string;
  };
  const program = new Command('mullion').description(description).version(version);

  program
    .addOption(
      new Option('--listen <address>', 'port or host:port (default: server.listen, ":8080")').env('MULLION_LISTEN'),
    )
    .addOption(new Option('--data <folder>', 'where the database is kept').env('MULLION_DATA').default('./data'))
    .addOption(
      new Option('--config <file>', 'YAML file, applied whenever its content has changed').env('MULLION_CONFIG'),
    )
    .addOption(
      new Option('--base-path <path>', 'folder to serve under (default: server.base_path, "/")').env(
        'MULLION_BASE_PATH',
      ),
    )
    .action(serve);

  program
    .command('check')
    .description('print a config file as normalised YAML, or name each line at fault')
    .argument('<file>')
    .action(async (file: string) => (await import('./check')).checkConfigFile(file));

  const dataFolder = () => resolve(program.opts<ServeOptions>().data);

  program
    .command('import')
    .description('add what the files of another dashboard, a reverse proxy, Compose or a browser hold')
    .argument('<file...>')
    .option('--dry-run', 'show what would happen, and change nothing')
    .option('--set <NAME=VALUE>', 'the value of a placeholder; can be repeated', (pair, all: string[] = []) => [
      ...all,
      pair,
    ])
    .action(async (files: string[], options: { dryRun?: boolean; set?: string[] }) =>
      (await import('./import')).runImport(dataFolder(), files, options),
    );

  program
    .command('reset-password')
    .description(
      'set a password from a prompt or standard input, remove TOTP and passkeys, and end the sessions of that user',
    )
    .argument('<user>')
    .option('--generate', 'make a password and print it')
    .option('--admin', 'make the user an admin, and add one that does not exist')
    .option('--enable-password', 'turn password sign-in on, when OIDC or forward auth is broken')
    .action(async (user: string, options: ResetOptions) =>
      (await import('./recover')).runResetPassword(dataFolder(), user, options),
    );

  program
    .command('unban')
    .description('lift the ban on an address; safe while Mullion runs')
    .argument('[address]')
    .option('--all', 'lift every ban')
    .option('--list', 'print the bans, and lift none')
    .action(async (address: string | undefined, options: UnbanOptions) =>
      (await import('./unban')).runUnban(dataFolder(), address, options),
    );

  program
    .command('forget-secrets')
    .description('give up the stored secrets, when the key file is lost')
    .action(async () => (await import('./recover')).runForgetSecrets(dataFolder()));

  program
    .command('backup')
    .description('write the database, icons, certificates and keys to one file; safe while Mullion runs')
    .argument('[file]', 'a new file, or a folder (default: the current one)')
    .option('--encrypt', 'take a passphrase from a prompt or standard input, unless MULLION_PASSPHRASE has one')
    .action(async (file: string | undefined, options: { encrypt?: boolean }) =>
      (await import('./backup')).runBackup(dataFolder(), file, options),
    );

  program
    .command('restore')
    .description('check a backup or snapshot and put it in place; stop Mullion first')
    .argument('<file>')
    .action(async (file: string) => (await import('./backup')).runRestore(dataFolder(), file));

  try {
    dropEmptyVariables();
    await program.parseAsync();
  } catch (error) {
    console.error(isRefusal(error) ? error.message : error);
    process.stderr.write('', () => process.exit(1));
  }
}

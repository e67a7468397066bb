import { createHash } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { expandEnv, variablesIn } from '../values/env';
import { isRecord, REQUIRED } from '../values/fields';
import { isEnglish } from '../dashboard/language';
import { Refusal } from '../refusal';
import { parseKnown, removeAt, type Changes, type Problem } from '../validate';
import { readNamedFile } from './bytes';
import { decodeText } from './decode';
import { configSchema, findStated, type Config, type Stated } from './schema';
import { parseYaml, type Finding } from './yaml';

const MAX_MEGABYTES = 5;
const MAX_FINDINGS = 200;

export interface ConfigFile {
  config: Config;
  stated: Stated;
  /** Of the text, so saving the file in another encoding does not count as a change. */
  hash: string;
  /** `server.gateway`, as a whole path. It is no setting, and is never stored. */
  caddyfile?: string;
  /** Each reads `file:line: message`. */
  warnings: string[];
}

/** What to do about keys that Muximux 3 has and Mullion does without. */
const NOT_NEEDED = new Map(
  Object.entries({
    'server.session_cookie_domain': 'is not needed: a sign-in reaches other host names without a shared cookie',
    'server.gateway': "must be a Caddyfile's path, so it is left out",
  }),
);

/** Version 0.1.0 passed over these whatever they held, so a file with a bad value for one must still start. */
const ONCE_IGNORED = new RegExp(
  String.raw`^(apps\[\d+]\.description|navigation\.(auto_hide_delay|bar_style|floating_position|hide_sidebar_footer|home_icon|icon_scale|show_(app_colors|home_button|icon_background|on_hover|shadow)))(?=$|\.)`,
);

const fieldName = (path: PropertyKey[]) =>
  path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`))
    .join('')
    .slice(1, 200) || 'the file';

function findUnsetVariables(text: string): Finding[] {
  return text.split('\n').flatMap((content, index) =>
    variablesIn(content.replace(/(^|\s)#.*/, ''))
      .filter((name) => process.env[name] === undefined)
      .map((name) => ({ line: index + 1, message: `\${${name}} is not set in the environment, and reads as empty` })),
  );
}

/** Anything but a path stays in the input, to be warned of as an unknown key. */
function takeCaddyfile(input: unknown, name: string): string | undefined {
  const server = isRecord(input) && isRecord(input.server) ? input.server : {};
  const { gateway } = server;
  if (typeof gateway !== 'string' || gateway.length > 1024) return undefined;
  delete server.gateway;
  return gateway.trim() ? resolve(dirname(name), expandEnv(gateway.trim())) : undefined;
}

/** Throws a refusal with one line for each fault. */
export function parseConfigFile(bytes: Uint8Array, name: string): ConfigFile {
  const describe = (findings: Finding[]) =>
    findings
      .toSorted((a, b) => a.line - b.line)
      .map(({ line, message }) => `${name}:${line}: ${message.replace(/\p{Cc}/gu, '?')}`);
  const refuse = (faults: Finding[]) => new Refusal('invalid', describe(faults).join('\n'));

  const { text, doubt } = decodeText(bytes);
  if (doubt && !doubt.isWestern) throw refuse([{ line: doubt.line, message: 'not UTF-8; save the file as UTF-8' }]);
  const { value: input, faults, lineOf } = parseYaml(text);
  const locate = (problems: Problem[]) =>
    problems.slice(0, MAX_FINDINGS).map(({ path, message }) => ({
      line: lineOf(path),
      message: `${fieldName(path)} ${NOT_NEEDED.get(fieldName(path)) ?? message}`,
    }));
  if (faults.length > 0) throw refuse(faults.slice(0, MAX_FINDINGS));
  // More often a failed copy than a wish to remove everything that the file added.
  if (input == null)
    throw refuse([{ line: 1, message: 'the file is empty; write "apps: []" if that is what you mean' }]);

  const caddyfile = takeCaddyfile(input, name);
  const first = parseKnown(configSchema, input);
  const ignored = first.problems.filter(({ path }) => ONCE_IGNORED.test(fieldName(path)));
  for (const { path } of ignored) removeAt(input, path.slice(0, path[0] === 'apps' ? 3 : 2));
  const { data: config, problems } = ignored.length > 0 ? parseKnown(configSchema, input) : first;
  const unknown = [
    ...first.unknown,
    ...ignored.map((problem) => ({ ...problem, message: `${problem.message}, so it is left out` })),
  ];
  if (!config) {
    // A misspelt key is often why another is missing, so the two are shown together.
    const isKeyMissing = problems.some(({ message }) => message === REQUIRED);
    throw refuse(locate([...problems, ...(isKeyMissing ? unknown : [])]));
  }
  const { stated, problems: clashes } = findStated(config, input as Changes);
  if (clashes.length > 0) throw refuse(locate(clashes));
  config.auth.setup_complete = stated.settings.get('auth')?.setup_complete === true;

  const warnings = [...locate(unknown), ...findUnsetVariables(text).slice(0, MAX_FINDINGS)];
  if (!isEnglish(config.server.language))
    warnings.push(
      ...locate([{ path: ['server', 'language'], message: 'is not honoured: Mullion is in English only' }]),
    );
  if (doubt) warnings.push({ line: doubt.line, message: 'not UTF-8, so read as Windows-1252; check its letters' });
  const hash = createHash('sha256').update(text).digest('hex');
  return { config, stated, hash, caddyfile, warnings: describe(warnings) };
}

export async function readConfigFile(path: string): Promise<ConfigFile> {
  return parseConfigFile(await readNamedFile(path, 'config file', MAX_MEGABYTES), path);
}

import { MAX_IMPORT_FILES } from '../../config/api/import';
import { Refusal } from '../../config/refusal';
import { FORMATS } from '../formats';
import { quoted, type Source } from '../source';
import { unwrapConfigMaps } from './config-maps';
import { GivenFile, type NamedBytes } from './given-file';
import { Includes } from './includes';
import { Intake, placeIn, Unreadable, type Format } from './intake';

/** What someone hands in: files, and values for their placeholders. */
export interface Given {
  files: NamedBytes[];
  values: ReadonlyMap<string, string>;
  /** For a placeholder with neither a value nor a default. */
  unset?: string;
}

const KNOWN = FORMATS.map(({ name }) => name).join(', ');

const STARTS_AS_YAML = /^(---|- |[[{]|[\w-]+:\s)/;

function refusalFor(format: string, { message, place }: Unreadable): Refusal {
  const where = [place?.file && quoted(place.file), place?.line && `line ${place.line}`].filter(Boolean).join(', ');
  const text = `Read as ${format}${where && ` (${where})`}: ${message}.`;
  return new Refusal('invalid', text.replace(/\p{Cc}/gu, '?'));
}

async function asFormat<Result>(format: string, read: () => Result): Promise<Awaited<Result>> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof Unreadable ? refusalFor(format, error) : error;
  }
}

/** A file that was meant to be of some format is refused, since half an import could pass for a whole one. */
function whyUnread(file: GivenFile): string {
  const [fault] = file.yaml.faults;
  const meant = fault && FORMATS.find(({ resembles }) => resembles?.test(file.text));
  if (fault && meant) throw refusalFor(meant.name, new Unreadable(fault.message, placeIn(file, fault.line)));
  if (!fault && file.yaml.value == null) return 'is empty';
  if (fault && (/\.(ya?ml|json)$/i.test(file.name) || STARTS_AS_YAML.test(file.text.slice(0, 200))))
    return `cannot be read (line ${fault.line}): ${fault.message}`;
  return `is of no format that Mullion reads: ${KNOWN}`;
}

function requireText(file: GivenFile, source: Source): void {
  const { doubt } = file.decoded;
  if (doubt && !doubt.isWestern) throw new Unreadable('not UTF-8; save the file as UTF-8', placeIn(file, doubt.line));
  if (doubt) source.isEncodingGuessed = true;
}

/** Tells each file's format by its content, and reads them all. Throws a refusal if one is faulty or none is known. */
export async function readFiles({ files: given, values, unset }: Given): Promise<Source> {
  const files = await asFormat('a Kubernetes ConfigMap', () =>
    given.flatMap((file) => unwrapConfigMaps(new GivenFile(file))),
  );
  if (files.length > MAX_IMPORT_FILES)
    throw new Refusal('too_large', `An import takes at most ${MAX_IMPORT_FILES} files.`);
  const formatOf = new Map(files.map((file) => [file, FORMATS.find(({ matches }) => matches(file))]));
  const formats = FORMATS.filter((format) => [...formatOf.values()].includes(format));

  const includesFor = (format: Format) =>
    new Includes(
      files.filter((file) => (formatOf.get(file) ?? format) === format),
      format.includesIn ?? (() => []),
    );
  const includes = new Map(formats.map((format) => [format, includesFor(format)]));
  let current: Includes | undefined;
  const intake = new Intake(values, (pattern, from) => current?.find(pattern, from) ?? [], unset);

  for (const file of files) {
    if (formatOf.get(file) || [...includes.values()].some((some) => some.has(file))) continue;
    const [name, why] = [file.name ? quoted(file.name) : 'The file', whyUnread(file)];
    if (files.length === 1) throw new Refusal('invalid', `${name} ${why}.`.replace(/\p{Cc}/gu, '?'));
    intake.leaveOut(`file ${name}`, `it ${why}`);
  }
  if (formats.length === 0) throw new Refusal('invalid', `No file is of a format that Mullion reads: ${KNOWN}.`);

  // Mullion's own format goes first, since its entries are known by their places in its lists.
  for (const format of formats.toReversed()) {
    current = includes.get(format);
    const own = files.filter((file) => formatOf.get(file) === format);
    const roots = own.filter((file) => !current?.has(file));
    await asFormat(format.name, () => {
      for (const file of format.isBinary ? [] : own) requireText(file, intake.source);
      return format.read(roots.length > 0 ? roots : own.slice(0, 1), intake);
    });
  }
  return { ...intake.source, formats: formats.map(({ name }) => name), placeholders: intake.placeholders.asked };
}

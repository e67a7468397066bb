import { decodeText } from '../../config/file/decode';
import { parseYaml, type ParsedYaml } from '../../config/file/yaml';
import { markBraces } from './placeholders';

export interface NamedBytes {
  /** With as much of its path as is known, or empty. */
  name: string;
  bytes: Uint8Array;
}

/** One of the files of an import. It is decoded and parsed when a format first asks. */
export class GivenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  #decoded?: ReturnType<typeof decodeText>;
  #yaml?: ParsedYaml;

  constructor({ name, bytes }: NamedBytes) {
    [this.name, this.bytes] = [name.replaceAll('\\', '/'), bytes];
  }

  get baseName(): string {
    return this.name.slice(this.name.lastIndexOf('/') + 1);
  }

  get decoded() {
    return (this.#decoded ??= decodeText(this.bytes));
  }

  get text(): string {
    return this.decoded.text;
  }

  /** JSON is YAML too. Every scalar is text, and each `{{NAME}}` is marked for `Placeholders.fill`. */
  get yaml(): ParsedYaml {
    return (this.#yaml ??= parseYaml(markBraces(this.text)));
  }

  /** Undefined for a file that is no valid YAML. */
  get value(): unknown {
    return this.yaml.faults.length > 0 ? undefined : this.yaml.value;
  }
}

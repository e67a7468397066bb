import { parseYaml } from '../../config/file/yaml';
import { listOf, recordOf, textOf } from '../values';
import { GivenFile } from './given-file';
import { placeIn, Unreadable } from './intake';

const IS_CONFIG_MAP = /^[\s{,-]*"?kind"? *: *["']?ConfigMap\b/m;

function filesIn(manifest: unknown): [name: string, text: unknown][] {
  const { kind, data, items } = recordOf(manifest);
  return kind === 'ConfigMap' ? Object.entries(recordOf(data)) : listOf(items).flatMap(filesIn);
}

/** The files inside each Kubernetes ConfigMap of a manifest. Any other file stands for itself. */
export function unwrapConfigMaps(file: GivenFile): GivenFile[] {
  const isConfigMap = (text: string) =>
    text.includes('ConfigMap') && text.split('\n').some((line) => IS_CONFIG_MAP.test(line));
  if (!isConfigMap(file.text)) return [file];
  let linesAbove = 0;
  return file.text.split(/^---.*$/m).flatMap((document) => {
    const { value, faults } = parseYaml(isConfigMap(document) ? document : '');
    if (faults[0]) throw new Unreadable(faults[0].message, placeIn(file, linesAbove + faults[0].line));
    linesAbove += document.split('\n').length - 1;
    return filesIn(value).flatMap(([name, text]) =>
      textOf(text) ? new GivenFile({ name, bytes: Buffer.from(String(text)) }) : [],
    );
  });
}

import type { JSONValue } from '@jmespath-community/jmespath';
import { WidgetFailure } from '../failure';
import type { Reply } from '../recipe';

const LONGEST_LINE = 4000;
const SAMPLE = /^(monitor_\w+)\{(.*)\} (\S+)$/;
const LABEL = /(\w+)="((?:[^"\\]|\\.)*)",?/gy;

/** Uptime Kuma's samples, from Prometheus's text format. */
export function readMonitorMetrics({ text }: Reply): JSONValue {
  if (!/^# TYPE /m.test(text)) throw new WidgetFailure('The app’s answer holds no metrics.');
  return text.split('\n').flatMap((line) => {
    const [, metric, labels = '', value] = (line.length <= LONGEST_LINE && SAMPLE.exec(line)) || [];
    if (!metric) return [];
    const name = [...labels.matchAll(LABEL)].find(([, label]) => label === 'monitor_name')?.[2] ?? '';
    return { metric, name: name.replace(/\\n/g, ' ').replace(/\\(.)/g, '$1'), value: Number(value) };
  });
}

import { expect, test } from 'vitest';
import { portRange, portsIn } from './port-range';

test.each([
  ['8100-8102', [8100, 8101, 8102]],
  [' 8100 - 8101 ', [8100, 8101]],
  [65535, [65535]],
  ['10079-10081', [10079, 10081]],
])('%j holds %j', (written, ports) => expect(portsIn(portRange.parse(written))).toEqual(ports));

test.each(['0-5', '9-8', '65535-65536', '1-5001', '8100-', '8100:8199', 'many', '6666'])('%j is refused', (written) =>
  expect(portRange.safeParse(written).error?.message).toContain('such as 8100-8199'),
);

import { networkNamed } from '../access/bans/addresses';
import { Refusal } from '../config/refusal';
import { liftBans, readBans } from '../store/offline/bans';

export interface UnbanOptions {
  list?: boolean;
  all?: boolean;
}

async function printBans(folder: string): Promise<void> {
  const lines = (await readBans(folder)).map(({ network, until, scope, reason }) =>
    [network, new Date(until).toISOString(), scope, reason].join('\t'),
  );
  console.log(lines.join('\n') || 'Nobody is banned.');
}

/** `mullion unban ADDRESS`, `--all` or `--list` */
export async function runUnban(folder: string, address: string | undefined, { list, all }: UnbanOptions) {
  if ([address !== undefined, list, all].filter(Boolean).length !== 1)
    throw new Refusal('invalid', 'Give one of an address, --all and --list.');
  if (list) return printBans(folder);

  const network = address === undefined ? undefined : networkNamed(address);
  const count = await liftBans(folder, network);
  if (network && count === 0)
    throw new Refusal('missing', `Mullion has no ban on ${network}. A decision of CrowdSec's is lifted with cscli.`);
  console.log(`Lifted ${count} ban${count === 1 ? '' : 's'}. A running Mullion takes this up within a second.`);
}

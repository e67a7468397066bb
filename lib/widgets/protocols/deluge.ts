import type { JSONValue } from '@jmespath-community/jmespath';
import { refused, WidgetFailure } from '../failure';
import type { Ask, Session } from '../recipe';
import { asJson, type Service } from '../service';
import { valueOf } from '../values';
import { signIn } from './sign-ins';

const call = (method: string, ...params: JSONValue[]): Ask => ({ path: '/json', json: { id: 1, method, params } });

export const delugeSession: Session = {
  async open(service) {
    const verdict = valueOf('result', asJson(await signIn(service, call('auth.login', '{password}'))));
    if (verdict === false) throw refused();
    if (verdict !== true) throw new WidgetFailure('Deluge could not check the password. See its log.');
  },
  isOver: (reply) => reply.status === 200 && valueOf('error.code', asJson(reply)) === 1,
  close: call('auth.delete_session'),
};

const STATE = call('web.update_ui', ['name', 'progress', 'download_payload_rate'], { state: 'Downloading' });

/** The web interface has one daemon for all its users, so it is attached only where there is no choice to make. */
async function attach(service: Service): Promise<void> {
  const host = valueOf('length(result) == `1` && result[0][0]', await service.ask(call('web.get_hosts')));
  if (typeof host === 'string') await service.ask(call('web.connect', '{host}'), { host });
}

export async function readDeluge(service: Service): Promise<JSONValue> {
  const read = async () => valueOf('result.connected && result', await service.ask(STATE));
  const state = await read();
  if (state !== false) return state;
  await attach(service);
  const attached = await read();
  if (!attached) throw new WidgetFailure('Deluge’s web interface has no daemon. Pick one in its Connection Manager.');
  return attached;
}

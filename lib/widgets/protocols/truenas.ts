import type { JSONObject, JSONValue } from '@jmespath-community/jmespath';
import { isMissing, refused, WidgetFailure } from '../failure';
import type { Secrets } from '../recipe';
import type { Service } from '../service';
import { valueOf } from '../values';
import { RpcSocket } from './rpc-socket';

const NO_SUCH_METHOD = -32601;

/** Each answer's method, and its path in the REST API that versions before 25.04 have instead. */
const QUESTIONS = [
  ['system', 'system.info', '/system/info'],
  ['pools', 'pool.query', '/pool'],
  ['alerts', 'alert.list', '/alert/list'],
] as const;

/** Sign-ins are rate limited, so each widget keeps its socket. */
const sockets = new WeakMap<Service, RpcSocket>();

async function signIn(socket: RpcSocket, { key, username }: Secrets): Promise<void> {
  const answer = await (username
    ? socket.call('auth.login_ex', { mechanism: 'API_KEY_PLAIN', username, api_key: key })
    : socket.call('auth.login_with_api_key', key));
  if (valueOf('error.code', answer) === NO_SUCH_METHOD)
    throw refused('This TrueNAS also needs the name of the key’s user, as username.');
  if (valueOf('error', answer)) throw new WidgetFailure('TrueNAS could not check the key just now.');
  if (valueOf("result == `true` || result.response_type == 'SUCCESS'", answer) !== true) throw refused();
}

async function overSocket(service: Service): Promise<JSONValue> {
  const kept = sockets.get(service);
  const socket = kept?.isOpen ? kept : await RpcSocket.open(service, '/api/current');
  if (!kept) service.onClose(() => sockets.get(service)?.close());
  sockets.set(service, socket);
  if (socket !== kept)
    await signIn(socket, service.secrets).catch((error: unknown) => {
      socket.close();
      throw error;
    });

  const answers: JSONObject = {};
  for (const [name, method] of QUESTIONS) {
    const answer = await socket.call(method);
    if (valueOf('error.data.errname', answer) === 'ENOTAUTHENTICATED') {
      socket.close();
      throw new WidgetFailure('TrueNAS ended the widget’s session. It signs in again at its next reading.');
    }
    answers[name] = valueOf('result', answer);
  }
  return answers;
}

async function overRest(service: Service): Promise<JSONValue> {
  const answers: JSONObject = {};
  for (const [name, , path] of QUESTIONS)
    answers[name] = await service.ask({ path: `/api/v2.0${path}`, headers: { authorization: 'Bearer {key}' } });
  return answers;
}

export async function readTrueNas(service: Service): Promise<JSONValue> {
  if (service.url.protocol !== 'https:')
    throw new WidgetFailure('TrueNAS revokes a key that is sent without TLS, so none was sent. Use its https address.');
  return overSocket(service).catch((error: unknown) => (isMissing(error) ? overRest(service) : Promise.reject(error)));
}

import type { JSONObject } from '@jmespath-community/jmespath';
import { failureFor, WidgetFailure } from '../failure';
import type { Ask, Reply, Session } from '../recipe';
import { asJson } from '../service';
import { valueOf } from '../values';

const path = '/transmission/rpc';
const SESSION_ID = 'x-transmission-session-id';

export const transmissionSession: Session = {
  async open(service) {
    const { status, header } = await service.send({ path, json: { method: 'session-stats' } });
    if (status === 421) throw new WidgetFailure('Transmission does not know this name. Add it to rpc-host-whitelist.');
    if (status !== 409 && status >= 300) throw failureFor(status, path);
    return { [SESSION_ID]: header(SESSION_ID) ?? '' };
  },
  // A 401 is a wrong password, which a new id would only try again.
  isOver: ({ status }) => status === 409,
};

const taking = (expression: string) => (reply: Reply) => {
  const found = valueOf(expression, asJson(reply));
  if (found === null) throw new WidgetFailure('Transmission did not understand the widget’s request.', 'missing');
  return found;
};

/** Asks in JSON-RPC 2.0, which came with 4.1, and otherwise in the form before it. */
export const transmissionCall = (method: string, params: JSONObject = {}, oldParams = params): Ask => ({
  path,
  json: { jsonrpc: '2.0', id: 1, method, params },
  read: taking("type(result) == 'object' ? result : `null`"),
  or: {
    path,
    json: { method: method.replace('_', '-'), arguments: oldParams },
    read: taking("result == 'success' ? arguments : `null`"),
  },
});

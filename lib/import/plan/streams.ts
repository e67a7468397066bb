import type { Settings } from '../../config';
import { MAX_STREAMS, streamSchema } from '../../config/settings/streams';
import { parseKnown } from '../../config/validate';
import { parseListen } from '../../config/values/listen';
import { causeOf, leaveOut, type Draft } from './draft';

const portOf = (listen = '') => parseListen(listen)?.port;

/** Adds the streams of another server's files. One that is here already stays as it is, with its rules. */
export function planStreams(draft: Draft, { server }: Settings): void {
  const own = [server.listen, server.gateway_listen, server.gateway_http_listen, server.outside_listen].map(portOf);
  for (const [index, input] of draft.source.streams.entries()) {
    const { data: stream, problems } = parseKnown(streamSchema, input);
    const skip = (why: string) =>
      leaveOut(draft, stream ? `stream on ${stream.listen}` : `stream number ${index + 1}`, why);
    const here = server.streams.find(({ listen }) => portOf(listen) === portOf(stream?.listen));
    if (!stream) skip(causeOf(problems));
    else if (here?.backend === stream.backend) draft.unchanged++;
    else if (here || own.includes(portOf(stream.listen))) skip('its port is in use here');
    else if (server.streams.length >= MAX_STREAMS) skip(`there can be at most ${MAX_STREAMS} streams`);
    else server.streams = [...server.streams, stream];
  }
}

import { addAbortSignal, Readable } from 'node:stream';
import { anyText } from '@/lib/config/api/shapes';
import { Refusal } from '@/lib/config/refusal';
import { FILE } from '../../../_contract/entry';
import { askedBy } from '../../../backup/asked-by';
import { adminRoute } from '../../../route-wrappers';

export const GET = adminRoute(
  { id: 'downloadLogFile', tag: 'Monitoring', summary: 'Download a log file', params: { name: anyText }, answer: FILE },
  async (call) => {
    const { name } = call.params;
    const file = await call.logFiles.read(name);
    if (!file) throw new Refusal('missing', 'There is no such log file. It may have made room for newer ones.');
    const headers = {
      'content-type': FILE,
      'content-length': `${file.bytes}`,
      'content-disposition': `attachment; filename="${name}"`,
    };
    // Next reads no body for HEAD, or for a client that has left, which would leave the file open.
    if (call.request.method === 'HEAD') {
      file.stream?.destroy();
      return new Response(null, { headers });
    }
    call.audit.record({ event: 'log.downloaded', ...askedBy(call), target: name });
    const body = file.stream && (Readable.toWeb(addAbortSignal(call.request.signal, file.stream)) as ReadableStream);
    return new Response(body, { headers });
  },
);

import { isRecord } from '@/lib/config/values/fields';
import { Refusal } from '@/lib/config/refusal';
import type { Changes } from '@/lib/config/validate';

export async function readBytes({ body }: Request, megabytes = 1): Promise<Buffer> {
  const maxBytes = megabytes * 1024 * 1024;
  const chunks: Uint8Array[] = [];
  let size = 0;
  // An oversized body is read to its end and dropped, since a client that is still sending would miss the answer.
  await body
    ?.pipeTo(
      new WritableStream<Uint8Array>({
        write(chunk) {
          size += chunk.length;
          if (size <= maxBytes) chunks.push(chunk);
        },
      }),
    )
    .catch(() => {
      throw new Refusal('invalid', 'The request body was cut short.');
    });
  if (size > maxBytes) throw new Refusal('too_large', `The request body is larger than ${megabytes} MB.`);
  return Buffer.concat(chunks);
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw new Refusal('invalid', 'The request body is not valid JSON in UTF-8.');
  }
}

export async function readBody(request: Request): Promise<Changes> {
  const bytes = await readBytes(request);
  const body = bytes.length === 0 ? {} : parseJson(bytes);
  if (!isRecord(body)) throw new Refusal('invalid', 'The request body must be a JSON object.');
  return body;
}

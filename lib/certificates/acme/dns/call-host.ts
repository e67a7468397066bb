const TIMEOUT = 30_000;
const MAX_REPLY_BYTES = 256 * 1024;

async function textOf({ body }: Response): Promise<string | undefined> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    if (size > MAX_REPLY_BYTES) return void (await reader?.cancel());
    chunks.push(part.value);
  }
  return Buffer.concat(chunks).toString();
}

/** Calls a DNS host's API. No error quotes the request or keeps its cause, and no redirect is followed: it holds a token. */
export async function callHost(host: string, url: string, init: RequestInit = {}) {
  const { response, text } = await fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT) })
    .then(async (response) => ({ response, text: await textOf(response) }))
    .catch(({ cause, name }: Error) => {
      throw new Error(`${host} could not be reached (${(cause as NodeJS.ErrnoException | undefined)?.code ?? name}).`);
    });
  if (text === undefined) throw new Error(`${host} answered with more than ${MAX_REPLY_BYTES / 1024} kB.`);
  return { status: response.status, headers: response.headers, text };
}

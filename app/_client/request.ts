import { ownUrl } from './urls';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly fields: Record<string, string> = {},
    readonly status?: number,
  ) {
    super(message);
  }
}

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

interface Refusal {
  error?: string;
  fields?: Record<string, string>;
  /** The request would pass after a fresh proof of who is asking. */
  reauthenticate?: boolean;
  /** A password would not do for that. */
  second_step?: boolean;
}

type Prompt = (needsSecondStep: boolean) => Promise<boolean>;

let askForProof: Prompt | undefined;

/** Names the prompt that any request waits for when a proof is wanted. It tells whether one was given. */
export function askForProofWith(prompt: Prompt): void {
  askForProof = prompt;
}

/** Gives the answer if it is a success. A `Blob` or a form is sent as it is, any other body as JSON. */
export async function send(
  method: Method,
  path: string,
  body?: object,
  headers?: Record<string, string>,
): Promise<Response> {
  const isFile = body instanceof Blob;
  const isForm = body instanceof FormData;
  const response = await fetch(ownUrl(`/api/${path}`), {
    method,
    headers: isForm
      ? headers
      : body && { 'content-type': isFile ? 'application/octet-stream' : 'application/json', ...headers },
    body: isFile || isForm ? body : body && JSON.stringify(body),
  }).catch(() => {
    throw new ApiError('Mullion did not answer. Check that it is running, then try again.');
  });
  if (response.ok) return response;

  // A reverse proxy in front of Mullion may answer with a page of its own.
  const refusal = (await response.json().catch(() => ({}))) as Refusal;
  if (refusal.reauthenticate && askForProof) {
    if (await askForProof(refusal.second_step ?? false)) return send(method, path, body, headers);
    throw new ApiError('Nothing was changed, since you did not confirm that it is you.');
  }
  throw new ApiError(
    refusal.error ?? `The server answered with status ${response.status}.`,
    refusal.fields,
    response.status,
  );
}

export async function request<Result>(...call: Parameters<typeof send>): Promise<Result> {
  const response = await send(...call);
  return (response.status === 204 ? undefined : await response.json()) as Result;
}

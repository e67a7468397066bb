import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';

interface Progress {
  onChunk(): void;
  onSent(): void;
}

type Done = (error?: Error | null) => void;

/**
 * A backend that refuses an upload may hang up on the rest. Node would destroy the socket at the first write that fails,
 * with the refusal still unread in it. Reading finds the end by itself.
 */
export function surviveFailedWrites(socket: Socket): void {
  if (Object.hasOwn(socket, '_write')) return;
  const [write, writev] = [socket._write.bind(socket), socket._writev?.bind(socket)];
  socket._write = (chunk, encoding, done: Done) => write(chunk, encoding, () => done());
  if (writev) socket._writev = (chunks, done: Done) => writev(chunks, () => done());
}

/** Sends a request's body as fast as the backend takes it. Gives a function that stops sending. */
export function upload(body: Readable, socket: Socket, isChunked: boolean, { onChunk, onSent }: Progress): () => void {
  const resume = () => body.resume();

  function onData(chunk: Buffer): void {
    onChunk();
    // An empty chunk would end the body.
    if (chunk.length === 0) return;
    socket.cork();
    if (isChunked) socket.write(`${chunk.length.toString(16)}\r\n`);
    socket.write(chunk);
    if (isChunked) socket.write('\r\n');
    socket.uncork();
    if (socket.writableNeedDrain) body.pause();
  }

  function onEnd(): void {
    // HTTP/2 also ends the body of a request that was given up, and that must not look complete.
    if ('aborted' in body && body.aborted) return;
    if (isChunked) socket.write('0\r\n\r\n');
    onSent();
  }

  surviveFailedWrites(socket);
  socket.on('drain', resume);
  body.on('data', onData).once('end', onEnd).resume();
  return () => {
    socket.off('drain', resume);
    // The rest is read and dropped, so that the client gets to see the answer.
    body.off('data', onData).off('end', onEnd).resume();
  };
}

import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';

interface Progress {
  onChunk(): void;
  onSent(): void;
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

  socket.on('drain', resume);
  body.on('data', onData).once('end', onEnd).resume();
  return () => {
    socket.off('drain', resume);
    // The rest is read and dropped, so that the client gets to see the answer.
    body.off('data', onData).off('end', onEnd).resume();
  };
}

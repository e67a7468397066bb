import { once } from 'node:events';
import { connect } from 'node:net';
import { REACHED, REACHED_PATH } from '../config/dashboard/frame-channel';

const PATIENCE_MS = 3000;
const MOST_CHARACTERS = 4096;

export type Answerer = 'mullion' | 'something' | 'nothing';

/** Who answers at an address? Only plain HTTP, asked for `hostname`, can tell: TLS has no certificate yet. */
export async function knock(address: string, port: number, hostname?: string): Promise<Answerer> {
  const socket = connect({ host: address, port, signal: AbortSignal.timeout(PATIENCE_MS) });
  let answerer: Answerer = 'nothing';
  try {
    await once(socket, 'connect');
    answerer = 'something';
    if (!hostname) return answerer;
    socket.write(`GET ${REACHED_PATH} HTTP/1.1\r\nHost: ${hostname}\r\nConnection: close\r\n\r\n`);
    let answer = '';
    for await (const chunk of socket.setEncoding('latin1')) {
      answer += chunk as string;
      if (answer.includes(REACHED)) return 'mullion';
      if (answer.length > MOST_CHARACTERS) break;
    }
    return answerer;
  } catch {
    return answerer;
  } finally {
    socket.destroy();
  }
}

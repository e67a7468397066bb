import { createHash } from 'node:crypto';
import { PASSWORD } from '../helpers';
import type { Program } from '.';

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

/** Debian's has no built interface, only the API. */
export const glances: Program = {
  name: 'Glances',
  debian: ['glances', 'python3-bottle'],
  start({ port, write, serve }) {
    write({
      '.config/glances/glances.pwd': `salt$${sha256(`salt${sha256(PASSWORD)}`)}`,
      // A container's root is an overlay, which it would leave out.
      'glances.conf':
        '[global]\ncheck_update=false\n[ip]\ndisable=true\n[cloud]\ndisable=true\n[ports]\ndisable=true\n[fs]\nallow=overlay\n',
    });
    serve('glances', ['--webserver', '--password', '--config=glances.conf', '--bind=127.0.0.1', `--port=${port}`]);
  },
  secrets: { username: 'glances', password: PASSWORD },
};

import { hashSync } from 'bcryptjs';
import { freePort } from '../../../support/ports';
import { PASSWORD } from '../helpers';
import type { Program } from '.';

const RULE = { alert: 'TargetDown', expr: 'up == 0', annotations: { summary: 'The printer does not answer' } };

export const prometheus: Program = {
  name: 'Prometheus',
  debian: ['prometheus'],
  /** For the widget it also watches a target that is down, and raises an alert. */
  async start({ port, write, serve }, isForWidget) {
    const job = (job_name: string, target: number) => ({
      job_name,
      static_configs: [{ targets: [`127.0.0.1:${target}`] }],
      basic_auth: this.secrets,
    });
    write({
      'prometheus.yml': {
        global: { scrape_interval: '1s', evaluation_interval: '1s' },
        rule_files: ['rules.yml'],
        scrape_configs: [job('itself', port), ...(isForWidget ? [job('printer', await freePort())] : [])],
      },
      'rules.yml': { groups: [{ name: 'home', rules: [RULE] }] },
      'web.yml': { basic_auth_users: isForWidget ? { ada: hashSync(PASSWORD, 4) } : {} },
    });
    serve('prometheus', [
      '--config.file=prometheus.yml',
      '--web.config.file=web.yml',
      '--storage.tsdb.path=tsdb',
      `--web.listen-address=127.0.0.1:${port}`,
    ]);
  },
  secrets: { username: 'ada', password: PASSWORD },
};

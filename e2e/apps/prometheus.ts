import { realApp, see } from './support';
import { prometheus } from './support/programs/prometheus';

realApp({
  name: 'Prometheus',
  built: 'Go templates and jQuery',
  debian: prometheus.debian,
  start: (scene) => prometheus.start(scene),
  async journey(frame) {
    await frame.locator('textarea[name=expr]').fill('vector(4242)');
    await frame.getByRole('button', { name: 'Execute' }).click();
    await frame.getByRole('cell', { name: '4242', exact: true }).waitFor();
    await frame.getByText('Status', { exact: true }).click();
    await frame.getByRole('link', { name: 'Configuration' }).click();
    await see(frame, 'job_name: itself');
  },
  afterReload: (frame) => see(frame, 'job_name: itself'),
});

import { realApp } from './support';
import { netdata } from './support/programs/netdata';

realApp({
  name: 'Netdata',
  built: 'React over jQuery; its server’s address is read from its own script tag',
  debian: netdata.debian,
  start: (scene) => netdata.start(scene),
  async journey(frame) {
    await frame.locator('#chart_system_cpu canvas').first().waitFor();
    await frame.locator('#sidebar').getByRole('link', { name: 'Memory', exact: true }).click();
    await frame.locator('#chart_mem_available canvas').first().waitFor();
  },
  // It comes back to the section in its address, if it has written that there.
  afterReload: (frame) => frame.locator('#chart_system_cpu canvas, #chart_mem_available canvas').first().waitFor(),
});

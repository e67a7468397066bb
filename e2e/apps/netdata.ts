import { realApp } from './support';

const FOLDERS = ['config', 'cache', 'lib', 'log', 'lock'];

realApp({
  name: 'Netdata',
  built: 'React over jQuery; its server’s address is read from its own script tag',
  debian: ['netdata-web', 'netdata-core'],
  start({ port, folder, write, serve }) {
    const folders = FOLDERS.map((name) => `${name} = ${folder}/${name}`);
    write({
      'netdata.conf': `[global]\nrun as user = root\n[db]\nmode = ram\n[ml]\nenabled = no\n[directories]\n${folders.join('\n')}\n`,
      ...Object.fromEntries(FOLDERS.map((name) => [`${name}/.keep`, ''])),
    });
    serve('netdata', ['-D', '-c', `${folder}/netdata.conf`, '-i', '127.0.0.1', '-p', `${port}`]);
  },
  async journey(frame) {
    await frame.locator('#chart_system_cpu canvas').first().waitFor();
    await frame.locator('#sidebar').getByRole('link', { name: 'Memory', exact: true }).click();
    await frame.locator('#chart_mem_available canvas').first().waitFor();
  },
  // It comes back to the section in its address, if it has written that there.
  afterReload: (frame) => frame.locator('#chart_system_cpu canvas, #chart_mem_available canvas').first().waitFor(),
});

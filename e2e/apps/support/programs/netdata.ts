import type { Program } from '.';

const FOLDERS = ['config', 'cache', 'lib', 'log', 'lock'];

/** Always raised. For the widget it takes the place of the stock alarms, which depend on the machine. */
const ALARM = 'alarm: memory_in_use\non: system.ram\ncalc: $used\nunits: MiB\nevery: 1s\nwarn: $this > 0\nto: silent\n';

export const netdata: Program = {
  name: 'Netdata',
  debian: ['netdata-web', 'netdata-core'],
  start({ port, folder, write, serve }, isForWidget) {
    const folders = FOLDERS.map((name) => `${name} = ${folder}/${name}`);
    if (isForWidget) folders.push(`stock health config = ${folder}/alarms`, `health config = ${folder}/config`);
    write({
      'alarms/memory.conf': ALARM,
      'netdata.conf': `[global]\nrun as user = root\n[db]\nmode = ram\n[ml]\nenabled = no\n[directories]\n${folders.join('\n')}\n`,
      ...Object.fromEntries(FOLDERS.map((name) => [`${name}/.keep`, ''])),
    });
    serve('netdata', ['-D', '-c', `${folder}/netdata.conf`, '-i', '127.0.0.1', '-p', `${port}`]);
  },
};

// The programs that the tests run beside Mullion, and the Debian packages that hold them.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { run, succeeds } from './run.js';

/** Servers are installed in `sbin`, which an ordinary user's PATH leaves out. */
export function findProgram(...names) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const findChromium = () =>
  process.env.CHROMIUM_PATH || findProgram('chromium', 'chromium-browser', 'google-chrome');

export const findFirefox = () => process.env.FIREFOX_PATH || findProgram('firefox-esr', 'firefox');

/** Debian puts the version in its name. */
export const findPhpFpm = () => findProgram('php-fpm', ...['8.4', '8.3', '8.2'].map((version) => `php-fpm${version}`));

const NEEDS = [
  { packages: ['chromium', 'fonts-dejavu-core'], find: findChromium },
  { packages: ['firefox-esr'], find: findFirefox },
  { packages: ['openssl'], find: () => findProgram('openssl') },
  { packages: ['iproute2'], find: () => process.platform !== 'linux' || findProgram('ip') },
  { packages: ['nginx-light'], find: () => findProgram('nginx') },
  { packages: ['caddy'], find: () => findProgram('caddy') },
  { packages: ['haproxy'], find: () => findProgram('haproxy') },
  { packages: ['gnutls-bin'], find: () => findProgram('gnutls-serv') },
  { packages: ['libnss3-tools'], find: () => findProgram('certutil') },
  { packages: ['pebble'], find: () => findProgram('pebble') },
  { packages: ['bind9'], find: () => findProgram('named') },
  { packages: ['php-fpm'], find: findPhpFpm },
  { packages: ['fcgiwrap'], find: () => findProgram('fcgiwrap') },
  { packages: ['apache2-bin'], find: () => findProgram('apache2') },
  { packages: ['rclone'], find: () => findProgram('rclone') },
  { packages: ['podman'], find: () => process.platform !== 'linux' || findProgram('podman') },
  { packages: ['pwauth'], find: () => findProgram('pwauth') },
  { packages: ['crowdsec'], find: () => findProgram('crowdsec') },
  { packages: ['fail2ban'], find: () => findProgram('fail2ban-regex') },
];

/** Debian's package registers with CrowdSec's online API unless this file holds something, as its README.Debian says. */
const CROWDSEC_CREDENTIALS = '/etc/crowdsec/online_api_credentials.yaml';

function keepCrowdSecOffline() {
  mkdirSync(dirname(CROWDSEC_CREDENTIALS), { recursive: true });
  appendFileSync(CROWDSEC_CREDENTIALS, '# Installed for tests, so not registered.\n', { mode: 0o600 });
}

/** Debian starts a server as it installs it, unless this script forbids that by exiting with 101. */
const START_POLICY = '/usr/sbin/policy-rc.d';

function forbidServiceStarts() {
  if (existsSync(START_POLICY)) return () => {};
  const lift = () => rmSync(START_POLICY, { force: true });
  writeFileSync(START_POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  // With a listener, Ctrl+C ends apt and then this process by `exit`, so the ban is lifted then too.
  const interrupted = () => process.exit(130);
  process.once('exit', lift).once('SIGINT', interrupted);
  return () => {
    process.off('exit', lift).off('SIGINT', interrupted);
    lift();
  };
}

const apt = (...args) =>
  run('apt-get', ['-o', 'DPkg::Lock::Timeout=600', '-qq', ...args], { DEBIAN_FRONTEND: 'noninteractive' });

const linesFrom = (command, ...args) => spawnSync(command, args, { encoding: 'utf8' }).stdout?.split('\n') ?? [];

const enabledServices = () =>
  linesFrom('systemctl', 'list-unit-files', '--state=enabled', '--no-legend').map((line) => line.split(' ')[0]);

/** Where it cannot install, it says what to install and returns false. */
function installPackages(packages) {
  if (packages.length === 0) return true;
  if (process.getuid?.() !== 0 || !succeeds('apt-get', ['--version'])) {
    console.error(
      `The tests need programs that are missing, and can install them only as root on Debian. Run:\n` +
        `  sudo apt-get install ${packages.join(' ')}`,
    );
    return false;
  }

  console.error(`Installing ${packages.join(', ')}…`);
  apt('update');
  if (packages.includes('crowdsec')) keepCrowdSecOffline();
  const enabledBefore = enabledServices();
  const allowServiceStarts = forbidServiceStarts();
  apt('install', '-y', '--no-install-recommends', ...packages);
  allowServiceStarts();
  // Nor should they start at the next boot.
  for (const service of enabledServices())
    if (!enabledBefore.includes(service)) succeeds('systemctl', ['disable', service]);
  return true;
}

/** Installs what `npm test` needs and lacks. */
export const ensureSystemPackages = () =>
  installPackages(NEEDS.filter(({ find }) => !find()).flatMap((need) => need.packages));

const isInstalled = (name) => linesFrom('dpkg-query', '-Wf', '${db:Status-Status}', name)[0] === 'installed';

export const ensureDebianPackages = (packages) => installPackages(packages.filter((name) => !isInstalled(name)));

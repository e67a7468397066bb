// Every setting that the palette finds. A new control needs its label here, which e2e/dashboard/finder.spec.ts checks.
import { TOKEN_HOSTS } from '@/lib/config/dashboard/dns-providers';
import { KEY_ACTIONS } from '@/lib/config/dashboard/keys';
import type { SectionPath } from '../sections';

export interface Setting {
  /** The text of its label, or of a heading or a button. */
  label: string;
  /** What the palette calls it, where the label says too little away from its page. */
  title?: string;
  /** Other words that find it. */
  keywords?: string[];
  /** The button that opens the dialog that holds it. */
  opener?: string;
  /** The setting that decides whether it is on the page, and how that must be set. */
  needs?: { label: string; state: string };
}

type Row = string | Setting;

const settingOf = (row: Row): Setting => (typeof row === 'string' ? { label: row } : row);
const titled = (label: string, title: string, ...keywords: string[]) => ({ label, title, keywords });
const also = (label: string, ...keywords: string[]) => ({ label, keywords });
const inDialog = (opener: string, rows: Row[]) => rows.map((row) => ({ ...settingOf(row), opener }));
const onlyIf = (label: string, state: string, rows: Row[]) =>
  rows.map((row) => ({ needs: { label, state }, ...settingOf(row) }));

const METHOD = 'How people sign in';
const PROOF = 'Prove the name by';

const ROWS: Record<SectionPath, Row[]> = {
  '/settings/apps': ['Add app'],
  '/settings/groups': ['Add group'],
  '/settings/health': [
    'Check apps',
    'Interval',
    'Timeout',
    also('Send alerts as', 'notifications', 'ntfy', 'Gotify', 'Discord', 'Slack'),
    'Webhook',
  ],
  '/settings/docker': [
    'Discover containers',
    also('Endpoint', 'socket'),
    'Reach containers by',
    'Only this network',
    'Docker host’s address',
    also('Connect with TLS', 'client certificate'),
    ...onlyIf('Connect with TLS', 'on', ['CA file', 'Client certificate file', 'Client key file']),
    titled('Add endpoint', 'Add a Docker endpoint', 'remote'),
    'Look again every',
    'Import labelled containers',
    also('When labels change', 'sync'),
    'Import only with mullion.enabled=true',
    'Let admins start and stop containers',
  ],
  '/settings/import': ['File to import'],
  '/settings/appearance': [
    titled('Mode', 'Dark or light mode'),
    also('Theme', 'colours', 'colors'),
    also('Custom themes', 'theme editor'),
    'Custom CSS',
    'Fetch Dashboard Icons',
    titled('Source', 'Source of icons', 'mirror'),
    'Uploaded icons',
  ],
  '/settings/navigation': [
    also('Position', 'sidebar', 'dock'),
    'Width',
    also('Hide until needed', 'auto-hide'),
    ...onlyIf('Position', 'Floating', [titled('Corner', 'Corner of the floating navigation')]),
    ...onlyIf('Position', 'Top or Bottom', [titled('Groups', 'Groups in the bar', 'flat')]),
    ...onlyIf('Hide until needed', 'on', ['Come out when pointed at', 'Hide after', 'Cast a shadow over the app']),
    'Show labels',
    'Show the logo and title',
    also('Icon size', 'scale'),
    'Put every icon on a tile',
    'Mark the current app in its own colour',
    also('Fold the tools away', 'footer'),
    also('Show the Overview entry', 'home button'),
    ...onlyIf('Show the Overview entry', 'on', ['Icon of the Overview entry', 'Start at the overview']),
    'Give the browser’s tab the app’s icon',
    'Apps kept loaded',
  ],
  '/settings/keys': Object.values(KEY_ACTIONS).map(({ label }) =>
    titled(`Add a key for ${label}`, `Keys for ${label}`),
  ),
  '/settings/users': ['Add user'],
  '/settings/security': [
    'Isolation',
    ...inDialog('Ports', [titled('Range', 'Ports for isolated apps')]),
    also(METHOD, 'login', 'authentication', 'passwords', 'OpenID Connect', 'OIDC', 'SSO', 'forward auth'),
    ...onlyIf(METHOD, 'Passwords or OpenID Connect', [
      also('Require a second step from', 'two-factor', '2FA', 'MFA'),
      'Session length',
      titled('But at most', 'Longest life of a session'),
    ]),
    ...onlyIf(METHOD, 'OpenID Connect', [
      'Redirect address',
      'Issuer address',
      'Client ID',
      'Client secret',
      'Keep password sign-in too',
      'Scopes',
      'Power user groups',
      'Username claim',
      'Groups claim',
      'E-mail claim',
      'Display name claim',
      'Fixed redirect address',
    ]),
    ...onlyIf(METHOD, 'OpenID Connect or Forward auth', ['Admin groups']),
    ...onlyIf(METHOD, 'Forward auth', [
      also('Sign-out address', 'logout'),
      'Username header',
      'Groups header',
      'E-mail header',
      'Display name header',
    ]),
    'Trusted proxies',
    ...onlyIf(METHOD, 'other than No sign-in', [also('Trusted networks', 'guests'), 'Names behind other proxies']),
    ...onlyIf('Trusted networks', 'filled in', ['Other names for guests']),
    'API keys',
    ...inDialog('Ban rules', [
      'Ban addresses',
      titled('After failures', 'Ban after failures'),
      titled('Within', 'Ban for failures within'),
      'Ban for',
      'Never ban',
      titled('Local API', 'CrowdSec’s local API'),
      titled('Bouncer key', 'CrowdSec’s bouncer key'),
      titled('Ask every', 'Ask CrowdSec every'),
    ]),
  ],
  '/settings/gateway': [
    'Add site',
    'TCP streams',
    also('The dashboard’s domain', 'HTTPS'),
    'Public address',
    'Domain for apps',
    also('Listen for HTTPS on', 'port'),
    also('Listen for HTTP on', 'port'),
    also('Listen for visitors from outside on', 'tunnel'),
    'Expect the PROXY protocol from',
    also('Open the dashboard only to', 'allowed IPs'),
    'Connections for each address',
  ],
  '/settings/certificates': [
    also('Issuer', 'Let’s Encrypt', 'ACME', 'TLS', 'SSL'),
    ...onlyIf('Issuer', 'Let’s Encrypt', [
      also(PROOF, 'DNS challenge', 'wildcard'),
      titled('Email', 'ACME e-mail'),
      titled('Directory', 'ACME directory'),
      also('EAB key ID', 'ZeroSSL'),
      'EAB HMAC key',
    ]),
    ...onlyIf(PROOF, 'DNS', ['Wait for DNS', 'Resolvers', 'Follow a CNAME at _acme-challenge']),
    ...Object.values(TOKEN_HOSTS).flatMap((host) => onlyIf(PROOF, `DNS, through ${host}`, [`${host} API token`])),
    ...onlyIf(PROOF, 'DNS, through your name server', [
      'Name server',
      'TSIG key name',
      'TSIG algorithm',
      'TSIG secret',
    ]),
    ...onlyIf(PROOF, 'DNS, through a command', ['Command timeout']),
    'Certificate file',
    'Key file',
    also('Local CA', 'root certificate'),
    'Client certificates',
    titled('Serial numbers or SHA-256 fingerprints', 'Revoked client certificates'),
  ],
  '/settings/general': [
    'Title',
    'Proxy timeout',
    also('Listen on', 'port'),
    'Log level',
    'Log format',
    titled('Download YAML', 'Export the config file', 'YAML'),
  ],
  '/settings/backup': ['Download backup', 'Restore from file', 'Snapshots'],
  '/settings/logs': [
    'Audit log',
    'Access log',
    'Write the server log to a file',
    'Write the access log to a file',
    ...onlyIf('Write the access log to a file', 'on', ['Format of the access log']),
    titled('Size limit', 'Size limit of log files'),
  ],
};

export const settingsAt = (path: SectionPath): Setting[] => ROWS[path].map(settingOf);

import { grouped } from '../entry';

const needsHttps = { note: 'It needs HTTPS, for the dashboard too: browsers keep their cryptography from plain HTTP.' };

export const TOOLS = grouped('Tools', [
  [
    'Vaultwarden',
    80,
    'vaultwarden',
    '#175ddc',
    {
      aliases: ['Vaultwarden Web', 'Bitwarden'],
      images: ['vaultwarden/server', 'vaultwarden'],
      healthPath: '/alive',
      ...needsHttps,
    },
  ],
  [
    'Actual Budget',
    5006,
    'actualbudget',
    '#6b46c1',
    { aliases: ['Actual'], images: ['actual-server', 'actualbudget/actual'], ...needsHttps },
  ],
  ['Firefly III', 80, 'fireflyiii', '#cd5029', { innerPort: 8080, images: ['fireflyiii/core'] }],
  ['FreshRSS', 80, 'freshrss', '#0062be'],
  ['Miniflux', 8080, 'lucide:rss', '#33995b', { healthPath: '/healthcheck' }],
  ['BookStack', 6875, 'bookstack', '#0288d1', { innerPort: 80, healthPath: '/status' }],
  ['Wiki.js', 3000, 'wikidotjs', '#1976d2', { images: ['requarks/wiki', 'wikijs'] }],
  ['Trilium', 8080, 'trilium', '#4fa52b', { aliases: ['Trilium Notes'], images: ['trilium', 'triliumnext/notes'] }],
  ['Vikunja', 3456, 'vikunja', '#196aff'],
  ['Karakeep', 3000, 'karakeep', '#64748b', { aliases: ['Hoarder'], images: ['karakeep', 'hoarder'] }],
  ['linkding', 9090, 'lucide:link', '#5856e0', { healthPath: '/health' }],
  ['SearXNG', 8080, 'searxng', '#3050ff', { healthPath: '/healthz' }],
  ['ntfy', 80, 'ntfy', '#317f6f', { healthPath: '/v1/health' }],
  ['Open WebUI', 3000, 'lucide:bot', '#64748b', { innerPort: 8080, healthPath: '/health' }],
]);

export const DEVELOPMENT = grouped('Development', [
  ['Gitea', 3000, 'gitea', '#609926', { healthPath: '/api/healthz' }],
  ['Forgejo', 3000, 'forgejo', '#fb923c', { healthPath: '/api/healthz' }],
  ['Jenkins', 8080, 'jenkins', '#d24939', { healthPath: '/login' }],
  ['code-server', 8080, 'lucide:code', '#007acc', { healthPath: '/healthz' }],
  [
    'JupyterLab',
    8888,
    'jupyter',
    '#f37626',
    {
      aliases: ['Jupyter', 'Jupyter Server', 'Jupyter Notebook'],
      images: ['jupyter/base-notebook', 'jupyter/minimal-notebook', 'jupyter/scipy-notebook'],
      healthPath: '/api',
    },
  ],
  ['n8n', 5678, 'n8n', '#ea4b71', { aliases: ['n8n.io'], healthPath: '/healthz' }],
]);

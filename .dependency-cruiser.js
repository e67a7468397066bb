import { FLOORS } from './scripts/lib/floors.js';
import { SHARED_WITH_NEXT } from './scripts/lib/steps.js';

const atRunTime = { dependencyTypesNot: ['type-only'] };
const sharedWithNext = `^(${SHARED_WITH_NEXT.join('|')})`;

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const folders = (names) => `^lib/(${names.join('|')})/`;

const floorRules = FLOORS.map((floor, level) =>
  forbid(
    'imports-go-down',
    { path: folders(floor) },
    { path: '^lib/', pathNot: folders(['$1', ...FLOORS.slice(0, level).flat()]) },
  ),
);

export default {
  forbidden: [
    ...floorRules,
    forbid('every-folder-has-a-floor', {}, { path: '^lib/', pathNot: folders(FLOORS.flat()) }),
    forbid('source-needs-no-test-helper', {}, { path: '^(test-support|e2e)/' }),
    forbid('no-cycles', {}, { circular: true, viaOnly: atRunTime }),
    forbid('lib-never-imports-app', { path: '^(lib/|server\\.ts)' }, { path: '^app/' }),
    forbid('rewrite-stands-alone', { path: '^lib/rewrite/' }, { path: '^lib/(?!rewrite/|basics/)' }),
    forbid(
      'interceptor-shares-only-what-needs-no-zod',
      { path: '^lib/interceptor/' },
      { path: '^lib/(?!interceptor/|rewrite/|basics/|config/dashboard/)' },
    ),
    forbid(
      'next-reaches-lib-through-services',
      { path: `^app/|${sharedWithNext}` },
      { path: '^lib/', pathNot: sharedWithNext, ...atRunTime },
    ),
    forbid(
      'only-the-store-touches-the-database',
      { pathNot: '^lib/store/' },
      { path: '@prisma|@libsql|^lib/store/(generated|database/connection)' },
    ),
    forbid(
      'requests-read-only-the-snapshot',
      { path: folders(['pipeline', 'proxy', 'gateway']) },
      { path: '^lib/store/(?!snapshot)', ...atRunTime },
    ),
    forbid(
      'browser-code-needs-no-node',
      { path: '^lib/(interceptor/|config/(?!file/))' },
      { dependencyTypes: ['core'] },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules|^lib/store/generated' },
    exclude: { path: '\\.test\\.tsx?$' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
};

import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { pdfViewerBundles } from './pdf-viewer.js';
import { root } from './run.js';

/**
 * What every start loads. Bundled, it sheds its unused parts, and Node reads a few files instead of hundreds. The other
 * packages are native, are shared with Next, or load on first use.
 */
const BUNDLED = [
  '@prisma/adapter-libsql',
  '@prisma/client',
  'acorn',
  'commander',
  'entities',
  'ipaddr.js',
  'lru-cache',
  'parse5',
  'pino',
  'yaml',
  'zod',
];

/** Prisma ships its query compiler as Base64 in a module, which would stay in memory. This makes it a file to read. */
const compilerAsFile = {
  name: 'compiler-as-file',
  setup(build) {
    build.onResolve({ filter: /^compiler\.wasm$/ }, ({ path, importer }) => ({
      path,
      namespace: 'base64-module',
      pluginData: importer,
    }));
    build.onLoad({ filter: /./, namespace: 'base64-module' }, async ({ pluginData }) => ({
      contents: Buffer.from((await import(pathToFileURL(pluginData))).wasm, 'base64'),
      loader: 'file',
    }));
    // Prisma hands `wasm` to `Buffer.from`, which takes bytes as well as Base64.
    build.onLoad({ filter: /\.wasm-base64\.mjs$/ }, () => ({
      contents: `import { readFileSync } from 'node:fs';
        import file from 'compiler.wasm';
        export const wasm = { valueOf: () => readFileSync(new URL(file, import.meta.url)) };`,
    }));
  },
};

const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const common = { absWorkingDir: root, outdir: 'dist', bundle: true, logLevel: 'warning' };
const forBrowsers = { ...common, format: 'iife', target: 'es2020', minify: true };
const forNode = {
  ...common,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // The package's main entry adds clients for remote databases.
  alias: { '@libsql/client': '@libsql/client/sqlite3' },
  // CommonJS packages call `require` for Node's own modules.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  plugins: [compilerAsFile],
  // V8 keeps each file's source, at twice the size if one comment holds a "→". Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
};

/** esbuild's options for each file in dist/. */
export const bundles = [
  // Splitting keeps what is behind an `import()` out of memory until it is needed.
  { ...forNode, entryPoints: { server: 'server.ts' }, splitting: true, chunkNames: 'chunks/[name]-[hash]' },
  { ...forNode, entryPoints: { 'script-worker': 'lib/proxy/texts/script-worker.ts' } },
  { ...forNode, entryPoints: { 'backup-worker': 'lib/backup/worker.ts' } },
  { ...forNode, entryPoints: { 'import-worker': 'lib/import/reading/worker.ts' } },
  { ...forBrowsers, entryPoints: { interceptor: 'lib/interceptor/index.ts' }, inject: ['lib/interceptor/natives.ts'] },
  ...pdfViewerBundles(common),
];

export const clearBundles = () => rmSync(join(root, 'dist'), { recursive: true, force: true });

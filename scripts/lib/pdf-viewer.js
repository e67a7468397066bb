const PDFJS = 'node_modules/pdfjs-dist';

/** Minifying drops PDF.js's own. */
const NOTICE = '/*! Holds PDF.js, copyright Mozilla Foundation, under the Apache License 2.0. See LICENSE here. */';

/**
 * What PDF.js fetches when a file calls for it, with the licences. Its script engine stays out, and so do the fonts
 * for which it takes the system's.
 */
const COPIED = [
  'LICENSE',
  'cmaps/*',
  'iccs/*',
  'standard_fonts/FoxitDingbats.pfb',
  'standard_fonts/FoxitSymbol.pfb',
  'standard_fonts/LICENSE_FOXIT',
  'wasm/jbig2.wasm',
  'wasm/openjpeg.wasm',
  'wasm/qcms_bg.wasm',
  'wasm/LICENSE*JBIG2',
  'wasm/LICENSE*OPENJPEG',
  'wasm/LICENSE*QCMS',
  'web/images/annotation-*.svg',
];

/** esbuild's options for dist/pdf/. */
export const pdfViewerBundles = (common) => [
  {
    ...common,
    outdir: 'dist/pdf',
    entryPoints: [
      { out: 'viewer', in: 'lib/proxy/pdf/viewer/index.ts' },
      { out: 'viewer', in: 'lib/proxy/pdf/viewer/viewer.css' },
      { out: 'worker', in: `${PDFJS}/legacy/build/pdf.worker.mjs` },
    ],
    format: 'esm',
    target: 'es2022',
    minify: true,
    banner: { js: NOTICE, css: NOTICE },
    loader: { '.svg': 'dataurl', '.gif': 'dataurl' },
  },
  {
    ...common,
    outdir: 'dist/pdf',
    outbase: PDFJS,
    entryPoints: COPIED.map((path) => `${PDFJS}/${path}`),
    loader: Object.fromEntries(['', '.bcmap', '.icc', '.pfb', '.svg', '.wasm'].map((ending) => [ending, 'copy'])),
  },
];

import type { PageCase } from '../page-app';

/** A frame with no origin can only tell its parent. */
const HEARS = `<script>var heard = new Promise((ok) => addEventListener('message', ({ data }) => ok(data)))</script>`;
const FILES = {
  '/tell.js': `parent.postMessage(location.pathname, '*')`,
  '/book/look.css': 'body { background: url(paper.img) } p { background: url(/ink.img) }',
};
const CHAPTER = `<link rel=stylesheet href=/book/look.css><p>Text<img src=cover.img>`;
const LOADED = `await requested('/book/paper.img'); await requested('/ink.img');`;

export const sandboxCases: Record<string, PageCase> = {
  'a page with no origin loads its files, and is part of the app': {
    head: HEARS,
    body: '<iframe sandbox="allow-scripts" src="/book/one"></iframe>',
    routes: { ...FILES, '/book/one': { raw: `${CHAPTER}<script src="/tell.js"></script>` } },
    check: `${LOADED} await requested('/book/cover.img'); equal([await heard, $('iframe').getAttribute('src')], ['/book/one', '/book/one'])`,
  },
  'one that may run no script, and is sandboxed after its address is set': {
    routes: { ...FILES, '/book/one': { raw: CHAPTER } },
    check: `const frame = Object.assign(document.createElement('iframe'), { src: '/book/one', sandbox: '' });
      document.body.append(frame); ${LOADED} equal(frame.src, location.origin + '/book/one')`,
  },
  'a srcdoc in markup runs its inline code and loads its files': {
    head: HEARS,
    body: `<iframe sandbox="allow-scripts" srcdoc="${CHAPTER}<script>parent.postMessage(typeof document.body.getBoundingClientRect().top, '*')</script>"></iframe>`,
    routes: FILES,
    check: `${LOADED} await requested('/cover.img'); equal(await heard, 'number')`,
  },
  'a srcdoc asks for a file by its whole address': {
    body: `<iframe sandbox="allow-scripts" srcdoc="<script>new Image().src = new URL('/late.img', document.baseURI)</script>"></iframe>`,
    check: `await requested('/late.img')`,
  },
  'a srcdoc set by script reads back as it was written': {
    body: '<iframe sandbox></iframe>',
    routes: FILES,
    check: `$('iframe').srcdoc = '${CHAPTER}'; ${LOADED} equal($('iframe').srcdoc, '${CHAPTER}')`,
  },
  'a page in a blob': {
    routes: FILES,
    check: `const html = '<link rel=stylesheet href=' + location.origin + '/book/look.css><p>Text';
      const src = URL.createObjectURL(new Blob([html], { type: 'text/html' }));
      document.body.append(Object.assign(document.createElement('iframe'), { sandbox: '', src })); ${LOADED}`,
  },
  'a page that its own policy sandboxes': {
    body: '<iframe src="/book/one"></iframe>',
    routes: { ...FILES, '/book/one': { raw: CHAPTER, headers: { 'content-security-policy': 'sandbox' } } },
    check: LOADED,
  },
};

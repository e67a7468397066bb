/** Each way in which a page can hold a PDF, in both browsers. */
import type { Browser } from 'puppeteer-core';
import { expect, test } from '../support';
import { launchMullion, type Mullion } from '../support/mullion';
import { portRange } from '../support/ports';
import { OWNED } from '../support/sign-in';
import type { PageCase } from './page-app';
import { makePdf } from './pdf-file';
import { RUNS, Stage } from './stage';

const PDF = { raw: makePdf('First', { pages: 3, ballast: 100_000 }), type: 'application/pdf' };
const routes = {
  '/a.pdf': PDF,
  '/a': PDF,
  '/b': { ...PDF, raw: makePdf('Second') },
  '/vague': { ...PDF, type: 'application/octet-stream', headers: { 'content-disposition': 'attachment' } },
  '/moved': { status: 302, headers: { location: '/a' } },
  '/blank': {},
};
const head = `<style>iframe, embed, object { width: 600px; height: 400px }</style><script>
function shows(text = 'First 1', view = () => frames[0]) {
  return until(() => { try { return view().document.querySelector('#pages').textContent.includes(text) } catch {} });
}
async function blobUrl() { return URL.createObjectURL(await (await fetch('/a')).blob()) }
function add(tag, properties, to = document.body) { return to.appendChild(Object.assign(document.createElement(tag), properties)) }
</script>`;

const inMarkup = (body: string): PageCase => ({ body, check: 'await shows()' });

const PLUGINS: Record<string, PageCase> = {
  'an embed, by its ending': {
    body: '<embed src="/a.pdf#page=3">',
    check: `await shows('First 3');
      equal(frames[0].document.querySelector('#page').value, '3');
      equal($('embed').getAttribute('src'), '/a.pdf#page=3');
      equal([...new Set(await echo('/seen'))].filter((url) => url.includes('.pdf')), ['/a.pdf'])`,
  },
  'an object, by its type, after a redirect': inMarkup('<object type="application/pdf" data="/moved">None</object>'),
  'an embed whose server does not know the type': inMarkup('<embed type="application/pdf" src="/vague">'),
  'an object that does not say what it holds': { ...inMarkup('<object data="/a"></object>'), secure: true },
  'an embed that is given another file': {
    check: `const embed = add('embed', { type: 'application/pdf', src: '/a' });
      await shows(); embed.src = '/b'; await shows('Second 1')`,
  },
  'an object with fallback content that a script makes and measures': {
    check: `add('object', { type: 'application/pdf', data: '/a', textContent: 'None' }).offsetWidth; await shows()`,
  },
  'an object in a shadow root': {
    check: `const root = add('div').attachShadow({ mode: 'closed' });
      root.innerHTML = '<object data="/a.pdf" width="600" height="400">None</object>';
      await new Promise(requestAnimationFrame);
      await shows('First 1', () => root.firstChild.contentWindow)`,
  },
  'a blob in an embed': {
    check: `const src = await blobUrl(), embed = add('embed', { src }); await shows(); equal(embed.src, src)`,
  },
  'a blob in an object': {
    check: `add('object', { type: 'application/pdf', data: (await blobUrl()) + '#page=3' }); await shows('First 3')`,
  },
};

const FRAMES: Record<string, PageCase> = {
  'a frame': inMarkup('<iframe src="/moved"></iframe>'),
  'a frame, in a secure context': { ...inMarkup('<iframe src="/a"></iframe>'), secure: true },
  'a blob in a frame, revoked at once': {
    check: `const src = await blobUrl(); add('iframe', { src }); URL.revokeObjectURL(src); await shows()`,
  },
  'a data: address in a frame': inMarkup(
    `<iframe src="data:application/pdf;base64,${makePdf('First').toString('base64')}"></iframe>`,
  ),
  'a frame that goes to its own blob': {
    body: '<iframe src="/blank"></iframe>',
    check: `frames[0].eval('(' + blobUrl + ')().then((url) => location.href = url)'); await shows()`,
  },
};

/** Firefox's own viewer works in a sandboxed frame. */
const CASES = { chromium: { ...PLUGINS, ...FRAMES }, firefox: PLUGINS };

let mullion: Mullion;
test.beforeAll(
  async () =>
    void (mullion = await launchMullion({
      auth: OWNED,
      server: { apps_ports: portRange() },
      apps: [{ name: 'Idle', url: 'http://127.0.0.1:9' }],
    })),
);
test.afterAll(() => mullion.dispose());

for (const [name, launch, isolate] of RUNS) {
  test.describe(`${name}, ${isolate ? 'isolated' : 'shared'}`, () => {
    let browser: Browser;
    let stage: Stage;
    test.beforeAll(async () => void (stage = new Stage((browser = await launch()), mullion, isolate)));
    test.afterAll(() => browser.close());

    for (const [title, pageCase] of Object.entries<PageCase>(CASES[name])) {
      test(`a PDF shows in ${title}`, async () => {
        const outcome = await stage.runInDashboard({ head, routes, ...pageCase });
        expect(outcome).toEqual({ verdict: 'pass', strays: [], keptDashboard: true });
      });
    }
  });
}

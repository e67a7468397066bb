import type { PageCase } from '../page-app';

const ASK = `fetch('/x').then((r) => r.json()).then(({ url }) => reply([url, location.pathname + location.search]))`;
const FILE = '<a href="/x">{self}</a><script>top</script>';

export const requestCases: Record<string, PageCase> = {
  'fetch takes strings, URLs and Requests, and the backend sees no mark': {
    check: `const request = new Request('/c', { method: 'PUT', body: 'data', headers: { accept: 'text/x' } });
      equal(request.url, location.origin + '/c');
      const got = await Promise.all([echo('/a'), echo(new URL('/b', location)), echo(request), echo('{self}/d', { mode: 'no-cors' })]);
      equal(got.map(({ url, body, headers }) => url + body + headers.accept), ['/a*/*', '/b*/*', '/cdatatext/x', '/d*/*'])`,
  },
  XMLHttpRequest: {
    check: `const xhr = new XMLHttpRequest(); xhr.open('POST', new URL('/x', location)); xhr.send('data'); await once(xhr, 'load');
      equal([JSON.parse(xhr.response).body, xhr.responseURL], ['data', location.origin + '/x'])`,
  },
  'beacons, event streams and sockets': {
    routes: { '/events': { type: 'text/event-stream', raw: 'data: hi\n\n' } },
    check: `navigator.sendBeacon('/beacon'); await requested('/beacon');
      equal((await once(new EventSource('/events'), 'message')).data, 'hi');
      class Mine extends WebSocket {}
      for (const host of [location.host, new URL('{self}').host, location.hostname + ':' + new URL('{self}').port]) {
        equal(JSON.parse((await once(new Mine('ws://' + host + '/live?t=a%3Ab'), 'message')).data).url, '/live?t=a%3Ab');
      }`,
  },
  'a file is raw when fetched and rewritten when run, in either order, though cached': {
    routes: {
      '/a.js': {
        raw: 'seen = location.pathname',
        type: 'text/javascript',
        headers: { 'cache-control': 'max-age=99', etag: '"1"' },
      },
      '/a.html': FILE,
    },
    check: `const read = async (path) => (await fetch(path)).text();
      equal(await read('/a.js'), 'seen = loca' + 'tion.pathname');
      await once(document.head.appendChild(Object.assign(document.createElement('script'), { src: '/a.js' })), 'load');
      equal([seen, (await read('/a.js')).length, await read('/a.html')], ['/', 24, ${JSON.stringify(FILE).replaceAll('<', '\\x3c')}])`,
  },
  'a script served as HTML or plain text': {
    head: '<script src="/a.php"></script><script src="/b.js"></script>',
    routes: {
      '/a.php': 'var a = "<b>" + location.pathname',
      '/b.js': { raw: 'var b = location.pathname', type: 'text/plain' },
    },
    check: `equal([a, b], ['<b>/', '/'])`,
  },
  'modules load once, by any specifier, and know their address': {
    head: '<script type="importmap">{"imports":{"lib":"/lib.js"}}</script><script type="module" src="/app/main.js"></script>',
    routes: {
      '/app/main.js': `import 'lib'; export * from '../lib.js'; await 0; window.main = { url: import.meta.url, load: (name) => import(name) }`,
      '/lib.js': 'window.count = (window.count ?? 0) + 1',
    },
    check: `await until(() => window.main); for (const name of ['/lib.js', '../lib.js', '{self}/lib.js', 'lib']) await main.load(name);
      equal([count, main.url], [1, location.origin + '/app/main.js'])`,
  },
  'classic, module, shared and nested workers': {
    routes: {
      '/lib.js': 'self.reply = (value) => postMessage(value)',
      '/classic.js': `'use strict'; importScripts('/lib.js'); ${ASK}`,
      '/module.js': `import '/lib.js'; ${ASK}`,
      '/shared.js': `onconnect = ({ ports }) => { const reply = (value) => ports[0].postMessage(value); ${ASK} }`,
      '/outer.js': `new Worker('/classic.js').onmessage = ({ data }) => postMessage(data)`,
    },
    check: `const answer = async (port) => (port.start?.(), (await once(port, 'message')).data.join());
      equal([await answer(new Worker('classic.js?v=1')), await answer(new Worker('/module.js', { type: 'module' })), await answer(new SharedWorker('/shared.js').port), await answer(new Worker('/outer.js'))],
        ['/x,/classic.js?v=1', '/x,/module.js', '/x,/shared.js', '/x,/classic.js'])`,
  },
  'a worker made from a function, whose URL is revoked at once': {
    check: `const work = () => fetch(location.origin + '/x').then((r) => r.json()).then(({ url }) => postMessage([url, { top: 1 }.top]));
      const url = URL.createObjectURL(new Blob(['(' + work + ')()'])), worker = new Worker(url); URL.revokeObjectURL(url);
      equal((await once(worker, 'message')).data, ['/x', 1])`,
  },
  'a worklet runs a rewritten script': {
    secure: true,
    routes: {
      '/worklet.js': `registerProcessor('p' + { top: 1 }.top, class extends AudioWorkletProcessor { process() {} })`,
    },
    check: `const audio = new OfflineAudioContext(1, 1, 44100); await audio.audioWorklet.addModule('/worklet.js'); new AudioWorkletNode(audio, 'p1')`,
  },
  'a service worker runs, and what it keeps comes back as pages get it': {
    only: 'isolated',
    secure: true,
    routes: {
      '/sw.js': `oninstall = (event) => event.waitUntil(caches.open('v1').then((cache) => cache.addAll(['/kept', '/kept.js'])));
        onactivate = (event) => event.waitUntil(clients.claim());
        onfetch = (event) => event.respondWith(event.request.url.endsWith('/made') ? new Response(location.href) : caches.match(event.request).then((hit) => hit ?? fetch(event.request)))`,
      '/kept.js': `var isOwnTop = top === window`,
      '/kept': {
        head: '<script src="/kept.js"></script>',
        check: `equal([isOwnTop, parent === window, (await echo('/seen')).filter((url) => url.startsWith('/kept')).sort()], [true, true, ['/kept', '/kept.js']])`,
      },
    },
    check: `const registration = await navigator.serviceWorker.register('/sw.js');
      await until(() => navigator.serviceWorker.controller);
      equal([registration.scope, registration.active.scriptURL, await (await fetch('/made')).text()], [origin + '/', origin + '/sw.js', origin + '/sw.js']);
      location = '/kept'; await leaving`,
  },
  'a service worker registers, and controls nothing': {
    only: 'shared',
    secure: true,
    proxiedOnly: true,
    routes: { '/sw.js': `onfetch = (event) => event.respondWith(new Response('hijacked'))` },
    check: `const registration = await navigator.serviceWorker.register('/sw.js', { scope: '/' });
      equal([registration.installing, registration.waiting, registration.active.state], [null, null, 'activated']);
      equal([await navigator.serviceWorker.ready === registration, navigator.serviceWorker.controller, (await echo('/seen')).includes('/sw.js')], [true, null, false])`,
  },
  'headers that name an address are data too': {
    routes: {
      '/items': {
        status: 201,
        raw: '',
        headers: { location: '/items/1', link: '</items?page=2>; rel="next"', 'content-location': '/items/1' },
      },
    },
    check: `const { headers } = await fetch('/items', { method: 'POST' });
      equal([headers.get('location'), headers.get('content-location'), headers.get('link')], ['/items/1', '/items/1', '</items?page=2>; rel="next"'])`,
  },
  'a request’s referrer': {
    check: `equal([new URL((await echo('/x', { referrer: '/from' })).headers.referer).pathname, new Request('/x', { referrer: '/from' }).referrer], ['/from', location.origin + '/from'])`,
  },
  'a cache holds files as the app’s server sent them': {
    secure: true,
    routes: { '/a.js': 'top.x', '/b.css': 'a{background:url(/x)}' },
    check: `const cache = await caches.open('c'); await cache.add('/a.js'); await cache.addAll([new Request('/b.css')]);
      equal([await (await cache.match('/a.js')).text(), await (await caches.match('/b.css')).text(), (await cache.keys())[0].url], ['top.x', 'a{background:url(/x)}', location.origin + '/a.js'])`,
  },
  'code in data: URLs': {
    check: `const url = (code) => 'data:text/javascript,' + encodeURIComponent(code), work = () => postMessage({ top: 1 }.top);
      await once(document.head.appendChild(Object.assign(document.createElement('script'), { src: 'data:text/javascript;base64,' + btoa('var a = location.pathname') })), 'load');
      equal([a, (await import(url('export default location.pathname'))).default, (await once(new Worker(url('(' + work + ')()')), 'message')).data], ['/', '/', 1])`,
  },
  'code in blobs: scripts, modules, worklets and what a worker imports': {
    secure: true,
    routes: {
      '/lib.js': 'export default 7',
      '/w.js': `importScripts(URL.createObjectURL(new Blob(['postMessage(location.pathname)'], { type: 'text/javascript' })))`,
    },
    check: `const url = (code) => URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), src = url('var a = location.pathname');
      const tag = document.head.appendChild(Object.assign(document.createElement('script'), { src })); await once(tag, 'load');
      const audio = new OfflineAudioContext(1, 1, 44100), register = () => registerProcessor('p' + { top: 1 }.top, class extends AudioWorkletProcessor { process() {} });
      await audio.audioWorklet.addModule(url('(' + register + ')()')); new AudioWorkletNode(audio, 'p1');
      equal([a, tag.src === src, (await import(url('export { default } from "' + location.origin + '/lib.js"'))).default, (await once(new Worker('/w.js'), 'message')).data], ['/', true, 7, '/w.js'])`,
  },
  'a worker whose script is redirected': {
    routes: {
      '/w.js': { status: 302, headers: { location: '/v2/w.js' } },
      '/v2/w.js': `const reply = postMessage; ${ASK}`,
    },
    check: `equal((await once(new Worker('/w.js'), 'message')).data, ['/x', '/v2/w.js'])`,
  },
  'JSON modules, preloads and WebAssembly': {
    head: '<link rel="modulepreload" href="/m.js"><link rel="preload" as="fetch" crossorigin href="/a.json">',
    routes: {
      '/m.js': `import data from '/a.json' with { type: 'json' }; export default [data.folder, import.meta.resolve('/x'), new URL('a.wasm', import.meta.url)]`,
      '/a.json': '{"folder":"/mnt"}',
      '/a.wasm': { type: 'application/wasm', raw: Buffer.from('0061736d01000000', 'hex') },
    },
    check: `const [folder, resolved, wasm] = (await import('/m.js')).default; await WebAssembly.instantiateStreaming(fetch(wasm));
      equal([folder, resolved, (await echo('/a.json')).folder], ['/mnt', location.origin + '/x', '/mnt'])`,
  },
  'a page goes on working when the app replaces built-ins': {
    head: `<script>Array.from = () => []; window.Promise = class extends Promise {}; window.WeakMap = window.WeakSet = window.Location = window.Request = undefined; var origin = 1, length = 9;
      const nativeFetch = fetch; window.fetch = (url, init) => nativeFetch(url + '?wrapped', init)</script>`,
    body: '<iframe name="a"></iframe><a href="/done" target="a"></a>',
    check: `equal((await echo('/x')).url, '/x?wrapped'); $('a').click(); await leaving`,
  },
  'a script finds its own folder, and a worker its own address': {
    head: '<script src="/static/a.js?v=1"></script>',
    routes: {
      '/static/a.js': `var own = [new URL(document.currentScript.src).pathname, document.currentScript.getAttribute('src')]`,
      '/w.js': `postMessage([location.href, '' + location, name, new URL('x', location).pathname])`,
    },
    check: `const url = location.origin + '/w.js?a#b';
      equal([own, (await once(new Worker(url, { name: 'n' }), 'message')).data], [['/static/a.js', '/static/a.js?v=1'], [url, url, 'n', '/x']])`,
  },
  'an inner frame’s service worker runs, for its own folder': {
    secure: true,
    body: '<iframe src="/preview/page"></iframe>',
    routes: {
      '/preview/sw.js': `onactivate = (event) => event.waitUntil(clients.claim());
        onfetch = (event) => event.respondWith((async () => {
          if (!event.request.url.endsWith('/made')) return fetch(event.request);
          const urls = [event.request.url, registration.scope, (await clients.get(event.clientId)).url];
          return Response.json(urls.map((url) => new URL(url).pathname));
        })())`,
      '/a.js': 'var seen = location.pathname',
      '/preview/page': {
        check: `const workers = navigator.serviceWorker, registration = await workers.register('sw.js?v=1');
          await until(() => workers.controller);
          equal(await echo('/made'), ['/made', '/preview/', '/preview/page']);
          await once(document.head.appendChild(Object.assign(document.createElement('script'), { src: '/a.js' })), 'load');
          equal([seen, workers.controller.scriptURL], ['/preview/page', location.origin + '/preview/sw.js?v=1']);
          equal([await workers.getRegistration() === registration, top.navigator.serviceWorker.controller], [true, null])`,
      },
    },
  },
};

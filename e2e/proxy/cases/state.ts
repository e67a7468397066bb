import type { PageCase } from '../page-app';

export const stateCases: Record<string, PageCase> = {
  'cookies from the server and from script are one jar': {
    headers: { 'set-cookie': ['a=1; Path=/; SameSite=Strict', 'b=2', 'c=3; Path=/deep'] },
    check: `document.cookie = 'a=; path=/; max-age=0'; document.cookie = 'b=a%3Ab; path=/';
      equal([(await echo('/x')).headers.cookie, (await echo('/deep/x')).headers.cookie], ['b=a%3Ab', 'c=3; b=a%3Ab']);
      equal(JSON.parse((await once(new WebSocket('ws://' + location.host), 'message')).data).cookie, 'b=a%3Ab')`,
  },
  'a __Host- cookie keeps its name': {
    headers: { 'set-cookie': '__Host-id=1; Path=/; Secure' },
    check: `equal([(await echo('/x')).headers.cookie, document.cookie], ['__Host-id=1', '__Host-id=1'])`,
  },
  'the Cookie Store API': {
    secure: true,
    check: `await cookieStore.set('a', '1'); equal([(await echo('/x')).headers.cookie, (await cookieStore.get('a')).value], ['a=1', '1']);
      await cookieStore.delete('a'); equal(document.cookie, '')`,
  },
  'two apps keep their own cookies, storage, databases and caches': {
    secure: true,
    proxiedOnly: true,
    neighbour: {
      check: `document.cookie = 'id=theirs; path=/'; localStorage.id = 'theirs'; await once(indexedDB.open('db', 5), 'success'); await caches.open('c')`,
    },
    check: `equal([document.cookie, localStorage.length, await indexedDB.databases(), await caches.keys()], ['', 0, [], []]);
      const { target } = await once(indexedDB.open('db', 1), 'success'); equal([target.result.name, target.result.version], ['db', 1])`,
  },
  'storage behaves as Storage does': {
    check: `localStorage.a = 1; localStorage.setItem('b', 2); Storage.prototype.setItem.call(localStorage, 'getItem', 3); delete localStorage.b;
      equal([Object.keys(localStorage).filter((key) => key !== 'getItem'), localStorage.length, 'a' in localStorage, localStorage.b, localStorage.getItem('getItem'), sessionStorage.length], [['a'], 2, true, null, '3', 0]);
      equal(new StorageEvent('storage', { storageArea: localStorage }).storageArea === localStorage, true);
      localStorage.clear(); equal(JSON.stringify(localStorage), '{}')`,
  },
  'storage events and broadcasts reach the app’s other frames': {
    head: `<script>var heard = Promise.all([once(window, 'storage'), once(new BroadcastChannel('c'), 'message')])</script>`,
    body: '<iframe src="/inner"></iframe>',
    routes: { '/inner': `<script>localStorage.a = 1; new BroadcastChannel('c').postMessage(2)</script>` },
    check: `const [stored, sent] = await heard; equal([stored.key, stored.storageArea === localStorage, sent.data, sent.target.name], ['a', true, 2, 'c'])`,
  },
  'an app may wrap its storage’s methods': {
    check: `const { setItem } = Storage.prototype, seen = []; Storage.prototype.setItem = function (...args) { seen.push(args[0]); setItem.apply(this, args) };
      localStorage.setItem('a', 1); const names = []; for (const name in localStorage) names.push(name);
      equal([seen, localStorage.a, names.includes('a'), { ...localStorage }, '' + localStorage], [['a'], '1', true, { a: '1' }, '[object Storage]'])`,
  },
  'a storage event names its page': {
    head: `<script>var heard = once(window, 'storage')</script>`,
    body: '<iframe src="/inner"></iframe>',
    routes: { '/inner': `<script>localStorage.a = 1</script>` },
    check: `equal((await heard).url, location.origin + '/inner')`,
  },
  'cookies with no path, in a folder and from a change event': {
    secure: true,
    path: '/a/b',
    check: `const changed = once(cookieStore, 'change'); await cookieStore.getAll();
      document.cookie = '__Host-h=1; path=/; secure'; document.cookie = 'here=1'; document.cookie = 'd=1; path=/; domain=' + location.hostname;
      equal([(await echo('/x')).headers.cookie, (await echo('/a/x')).headers.cookie, (await changed).changed[0].name], ['__Host-h=1; d=1', 'here=1; __Host-h=1; d=1', '__Host-h'])`,
  },
};

import type { PageCase } from '../page-app';

const styledXml = (page: string): PageCase => ({
  check: `location.href = '/status.xml'; await leaving`,
  routes: {
    '/status.xml': {
      type: 'text/xml',
      raw: '<?xml version="1.0"?><?xml-stylesheet type="text/xsl" href="/look.xsl"?><status>fine</status>',
    },
    '/look.xsl': {
      type: 'application/xml',
      raw: `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="html"/>
        <xsl:template match="status"><p><xsl:value-of select="."/></p></xsl:template>
        <xsl:template match="/"><html>${page}</html></xsl:template></xsl:stylesheet>`,
    },
  },
});
const TELL = `navigator.sendBeacon('/verdict', location.pathname == '/status.xml' ? 'pass' : location.pathname)`;

/** Lists what every global and prototype shows of itself. It holds no word that the rewriter would change. */
const SURVEY = `function survey() {
  const show = (value) => (typeof value == 'function' ? [value.name, value.length, Function.prototype.toString.call(value)].join() : 'data');
  const seen = {};
  const look = (path, owner) => {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const { value, get, set, ...flags } = Object.getOwnPropertyDescriptor(owner, name);
      seen[path + '.' + name] = [show(value), show(get), show(set), JSON.stringify(flags)].join(' ');
    }
  };
  look('window', globalThis);
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    const { value } = Object.getOwnPropertyDescriptor(globalThis, name);
    if (typeof value != 'function' || !/^[A-Z]/.test(name)) continue;
    look(name, value);
    if (!value.prototype) continue;
    // With what it inherits, since an inherited member is wrapped in the class that needs it.
    const chain = [];
    for (let at = value.prototype; at; at = Object.getPrototypeOf(at)) chain.unshift(at);
    for (const at of chain) look(name + '.prototype', at);
    seen[name + ' makes'] = value.prototype.constructor === value;
  }
  return seen;
}`;

export const oddCases: Record<string, PageCase> = {
  'every built-in reads as it does in a frame with no interceptor': {
    head: `<script>${SURVEY}</script>`,
    check: `const heard = once(window, 'message');
      const src = 'data:text/html,' + encodeURIComponent('<script>parent.postMessage((' + survey + ')(), "*")</scr' + 'ipt>');
      document.body.append(Object.assign(document.createElement('iframe'), { src }));
      const [clean, ours] = [(await heard).data, survey()];
      equal(Object.keys(clean).length > 20000, true);
      equal(Object.keys(clean).filter((path) => path in ours && clean[path] !== ours[path]).slice(0, 9), []);
      equal(/^function (\\w+)/.exec(Function.toString())[1], 'Function')`,
  },
  'a script tag, a link and a script that are written in pieces': {
    body: `<script>document.write('<scr' + 'ipt src="/li'); document.write('b.js">', '</scr'); document.write('ipt>')</script>
      <script>document.write('<a href="/do'); document.write('ne">go</a>');
        document.writeln('<scr' + 'ipt>'); document.writeln('var inline = location.pathname'); document.writeln('</scr' + 'ipt>')</script>`,
    routes: { '/lib.js': 'var loaded = location.pathname' },
    check: `equal([loaded, inline, $('a').getAttribute('href')], ['/', '/', '/done']); $('a').click(); await leaving`,
  },
  'a written tag that the page’s own markup finishes, and a written script that writes': {
    body: `<script>document.write('<scr' + 'ipt>document.write("<i>1</i>")</scr' + 'ipt><b>2</b><u title="a')</script> b">3</u>`,
    check: `equal([$('i').nextSibling.textContent, $('u').title, $('u').textContent], ['2', 'a b', '3'])`,
  },
  'a document that is written over several turns': {
    body: '<iframe></iframe>',
    check: `const page = $('iframe').contentDocument; page.open(); page.write('<img src="/a');
      await new Promise((ok) => setTimeout(ok)); page.write('.img">'); page.close(); await requested('/a.img')`,
  },
  'a page made by XSLT, with escaped code': styledXml(
    `<head><script>if (1 &lt; 2 &amp;&amp; true) ${TELL}</script></head><body><xsl:apply-templates/></body>`,
  ),
  'a page made by XSLT, with code in CDATA': styledXml(`<body><script><![CDATA[if (1 < 2) ${TELL}]]></script></body>`),
  'a page made by XSLT, with a handler': styledXml(`<body onload="${TELL}"><xsl:apply-templates/></body>`),
  'a manifest is asked for with the session': {
    proxiedOnly: true,
    head: '<link rel="manifest" href="/a.json">',
    check: `const later = Object.assign(document.createElement('link'), { rel: 'manifest', href: '/b.json' });
      document.head.append(later); await until(() => later.crossOrigin);
      equal([$('[rel=manifest]').crossOrigin, later.crossOrigin], ['use-credentials', 'use-credentials'])`,
  },
};

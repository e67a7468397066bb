const MARKUP = `
<header>
  <fieldset id="tools" disabled>
    <label>Page <input id="page" type="number" min="1" value="1"></label><span id="count"></span>
    <button id="smaller" aria-label="Zoom out" title="Zoom out (-)">−</button>
    <output id="zoom" aria-label="Zoom"></output>
    <button id="larger" aria-label="Zoom in" title="Zoom in (+)">+</button>
    <button id="fit" title="Fit to width (0)">Fit to width</button>
  </fieldset>
  <a id="download" hidden>Download</a>
  <a id="open" target="_blank" title="The browser's own viewer can search and print" hidden>Open in a new tab</a>
</header>
<main>
  <div id="pages" role="region" aria-label="Pages" tabindex="0" hidden><div class="pdfViewer"></div></div>
  <progress id="waiting" aria-label="Loading the PDF"></progress>
  <form id="unlock" hidden>
    <h1>This PDF needs a password</h1>
    <input id="password" type="password" aria-label="Password" autocomplete="off" required>
    <button>Open</button>
    <p id="wrong" role="alert"></p>
  </form>
  <div id="failure" role="alert" hidden><h1 id="cause"></h1><p id="cure"></p></div>
</main>
<p id="printing">To print this PDF, choose “Open in a new tab”.</p>`;

interface Parts extends Record<'count' | 'zoom' | 'smaller' | 'larger' | 'fit', HTMLElement> {
  tools: HTMLFieldSetElement;
  page: HTMLInputElement;
  download: HTMLAnchorElement;
  open: HTMLAnchorElement;
  pages: HTMLDivElement;
  waiting: HTMLProgressElement;
  unlock: HTMLFormElement;
  password: HTMLInputElement;
  wrong: HTMLElement;
  failure: HTMLElement;
  cause: HTMLElement;
  cure: HTMLElement;
}

export const part = <Id extends keyof Parts>(id: Id) => document.getElementById(id) as Parts[Id];

export const drawLayout = (): void => document.body.insertAdjacentHTML('afterbegin', MARKUP);

const VIEWS = ['waiting', 'unlock', 'pages', 'failure'] as const;

export function showView(shown: (typeof VIEWS)[number]): void {
  for (const view of VIEWS) part(view).hidden = view !== shown;
}

export function showFailure(cause: string, cure: string): void {
  showView('failure');
  part('cause').textContent = cause;
  part('cure').textContent = cure;
}

/** A preview beside a form must not take the keyboard from it. */
export function focusIfOurs(element: HTMLElement): void {
  if (document.hasFocus()) element.focus();
}

/** The address of one of the viewer's own files. */
export const ownFile = (path: string): string => new URL(path, import.meta.url).href;

/** Runs in the browser, in the page that `lib/rewrite/pdf-page.ts` describes. */
import { RUNTIME } from '../../../rewrite/protocol';
import { readCarriedFile } from './carried-file';
import { openDocument } from './document';
import { drawLayout, showFailure } from './layout';
import { showPages } from './pages';
import { connectToolbar, offerFile } from './toolbar';

/** The server cannot always tell. Outside the dashboard, the app's outermost frame is the tab itself. */
function browserCanShowIt(): boolean {
  const appTop = (Reflect.get(window, RUNTIME) as { top: Window } | undefined)?.top ?? window;
  return appTop === top && navigator.pdfViewerEnabled;
}

/** In a frame, so that the tab keeps its address and can be reloaded. */
function handToBrowser(src: string): void {
  const frame = Object.assign(document.createElement('iframe'), { src, title: document.title });
  document.body.replaceChildren(frame);
  frame.focus();
}

async function start(): Promise<void> {
  const file = await readCarriedFile();
  if (!file) return showFailure('The file did not arrive in full', 'Reload to try again.');
  const address = URL.createObjectURL(file);
  const hash = location.hash || (document.body.dataset.hash ?? '');
  if (browserCanShowIt()) return handToBrowser(address + hash);

  offerFile(address, hash);
  const viewer = await showPages(await openDocument(file), hash);
  connectToolbar(viewer, address);
}

drawLayout();
start().catch((error: unknown) => {
  console.error(error);
  const isBroken = error instanceof Error && error.name === 'InvalidPDFException';
  const cause = isBroken ? 'It is damaged, or not a PDF.' : 'The viewer could not read it.';
  showFailure('This PDF cannot be shown', `${cause} Download it to try another program.`);
});

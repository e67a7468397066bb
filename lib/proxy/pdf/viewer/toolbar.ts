import type { PDFViewer } from 'pdfjs-dist/legacy/web/pdf_viewer.mjs';
import { part } from './layout';
import { FIT } from './pages';

/** These two work even for a file that the viewer cannot read. */
export function offerFile(address: string, hash: string): void {
  Object.assign(part('download'), { href: address, download: document.title, hidden: false });
  Object.assign(part('open'), { href: address + hash, hidden: false });
}

export function connectToolbar(viewer: PDFViewer, address: string): void {
  const page = part('page');

  function showPage(): void {
    page.valueAsNumber = viewer.currentPageNumber;
    part('open').href = `${address}#page=${viewer.currentPageNumber}`;
  }
  page.max = String(viewer.pagesCount);
  part('count').textContent = `of ${viewer.pagesCount}`;
  page.onchange = () => {
    if (page.value) viewer.currentPageNumber = Math.min(Math.max(Math.round(page.valueAsNumber), 1), viewer.pagesCount);
    showPage();
  };
  viewer.eventBus.on('pagechanging', showPage);
  showPage();

  const showZoom = () => (part('zoom').textContent = `${Math.round(viewer.currentScale * 100)}%`);
  part('smaller').onclick = () => viewer.decreaseScale();
  part('larger').onclick = () => viewer.increaseScale();
  part('fit').onclick = () => (viewer.currentScaleValue = FIT);
  viewer.eventBus.on('scalechanging', showZoom);
  showZoom();

  const buttons: Record<string, HTMLElement> = {
    '-': part('smaller'),
    '+': part('larger'),
    '=': part('larger'),
    '0': part('fit'),
  };
  addEventListener('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
    if (target !== page && !ctrlKey && !metaKey && !altKey) buttons[key]?.click();
  });
  part('tools').disabled = false;
}

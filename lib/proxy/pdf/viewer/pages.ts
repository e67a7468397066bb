// The components read the library from a global that it sets, so it comes first.
import { AnnotationEditorType, AnnotationMode, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { EventBus, LinkTarget, PDFLinkService, PDFViewer } from 'pdfjs-dist/legacy/web/pdf_viewer.mjs';
import { focusIfOurs, ownFile, part, showView } from './layout';

export const FIT = 'page-width';

/** Lays the pages out, to be drawn as they come into view. With no scripting manager, a PDF's scripts never run. */
export async function showPages(pdf: PDFDocumentProxy, hash: string): Promise<PDFViewer> {
  const container = part('pages');
  const eventBus = new EventBus();
  const links = new PDFLinkService({ eventBus, externalLinkTarget: LinkTarget.BLANK, ignoreDestinationZoom: true });
  showView('pages');
  const viewer = new PDFViewer({
    container,
    eventBus,
    linkService: links,
    // Forms are only shown, since nothing here would save what was typed.
    annotationMode: AnnotationMode.ENABLE,
    annotationEditorMode: AnnotationEditorType.DISABLE,
    imageResourcesPath: ownFile('web/images/'),
  });
  links.setViewer(viewer);
  links.setDocument(pdf);

  // The viewer would only log that it cannot read the first page.
  await pdf.getPage(1);
  await new Promise((resolve) => {
    eventBus.on('pagesinit', resolve);
    viewer.setDocument(pdf);
  });

  const goTo = (place: string) => place.length > 1 && links.setHash(place.slice(1));
  viewer.currentScaleValue = FIT;
  goTo(hash);
  addEventListener('hashchange', () => goTo(location.hash));
  new ResizeObserver(() => {
    // A hidden frame has no width to fit.
    if (viewer.currentScaleValue === FIT && container.clientWidth > 0) viewer.currentScaleValue = FIT;
    viewer.update();
  }).observe(container);
  focusIfOurs(container);
  return viewer;
}

import { renderSVG } from 'uqr';

/** An image, as a `data:` URL. */
export const qrCodeFor = (text: string): string =>
  `data:image/svg+xml,${encodeURIComponent(renderSVG(text, { border: 3 }))}`;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Takes the PDF out of the page, once that has arrived. Gives nothing if it was cut short. */
export async function readCarriedFile(): Promise<Blob | undefined> {
  if (document.readyState === 'loading')
    await new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));
  if (!document.getElementById('end')) return undefined;
  const pieces = [...document.querySelectorAll('script[type="application/pdf"]')].map((piece) => {
    piece.remove();
    return decode(piece.textContent);
  });
  return new Blob(pieces, { type: 'application/pdf' });
}

import {
  getDocument,
  GlobalWorkerOptions,
  PasswordResponses,
  type PDFDocumentProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import { focusIfOurs, ownFile, part, showView } from './layout';

function askForPassword(answer: (password: string) => void, reason: number): void {
  showView('unlock');
  part('wrong').textContent = reason === PasswordResponses.INCORRECT_PASSWORD ? 'That password is wrong.' : '';
  part('password').value = '';
  focusIfOurs(part('password'));
  part('unlock').onsubmit = (event) => {
    event.preventDefault();
    answer(part('password').value);
  };
}

export async function openDocument(file: Blob): Promise<PDFDocumentProxy> {
  GlobalWorkerOptions.workerSrc = ownFile('worker.js');
  const task = getDocument({
    data: await file.arrayBuffer(),
    cMapUrl: ownFile('cmaps/'),
    standardFontDataUrl: ownFile('standard_fonts/'),
    wasmUrl: ownFile('wasm/'),
    iccUrl: ownFile('iccs/'),
  });
  task.onPassword = askForPassword;
  return task.promise;
}

/** Makes small PDFs. The numbers in comments are sections of ISO 32000-1. */
import { createHash } from 'node:crypto';

const PADDING = Buffer.from('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a', 'hex');
const ID = Buffer.alloc(16, 7);

const md5 = (...parts: Buffer[]) => createHash('md5').update(Buffer.concat(parts)).digest();

/** Node's own is in OpenSSL's legacy provider, which is not loaded. */
function rc4(key: Buffer, data: Buffer): Buffer {
  const state = Array.from({ length: 256 }, (_, index) => index);
  const swap = (a: number, b: number) => ([state[a], state[b]] = [state[b], state[a]]);
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + state[i] + key[i % key.length]) % 256));
  let [i, j] = [0, 0];
  return Buffer.from(
    data.map((byte) => {
      swap((i = (i + 1) % 256), (j = (j + state[i]) % 256));
      return byte ^ state[(state[i] + state[j]) % 256];
    }),
  );
}

/** 7.6.3, revision 2, with every permission. */
function lockWith(password: string) {
  const padded = Buffer.concat([Buffer.from(password), PADDING]).subarray(0, 32);
  const owner = rc4(md5(padded).subarray(0, 5), padded);
  const key = md5(padded, owner, Buffer.alloc(4, 0xff), ID).subarray(0, 5);
  const [o, u, id] = [owner, rc4(key, PADDING), ID].map((bytes) => `<${bytes.toString('hex')}>`);
  return {
    trailer: `/Encrypt<</Filter/Standard/V 1/R 2/P -1/O${o}/U${u}>>/ID[${id}${id}]`,
    seal: (text: string, object: number) =>
      rc4(md5(key, Buffer.from([object, 0, 0, 0, 0])).subarray(0, 10), Buffer.from(text)).toString('latin1'),
  };
}

interface Options {
  pages?: number;
  password?: string;
  /** The first page then links to this address, and to the last page. */
  link?: string;
  /** So many bytes more, of every value. */
  ballast?: number;
}

/** Each page reads "{text} {its number}". The file also asks to run a script. */
export function makePdf(text: string, { pages = 1, password, link, ballast = 256 }: Options = {}): Buffer {
  const lock = password ? lockWith(password) : undefined;
  const stream = (bytes: string) => `<</Length ${bytes.length}>>stream\n${bytes}\nendstream`;
  const numbers = Array.from({ length: pages }, (_, index) => 4 + 2 * index);
  const links = `/Annots[<</Subtype/Link/Rect[50 690 250 720]/A<</S/URI/URI(${link})>>>>
    <</Subtype/Link/Rect[300 690 500 720]/Dest[${numbers.at(-1)} 0 R/Fit]>>]`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R/OpenAction<</S/JavaScript/JS(app.alert(1))>>>>',
    `<</Type/Pages/Count ${pages}/Kids[${numbers.map((number) => `${number} 0 R`).join(' ')}]>>`,
    stream(Buffer.from(Uint8Array.from({ length: ballast }, (_, index) => index)).toString('latin1')),
    ...numbers.flatMap((number, index) => {
      const content = `BT /F 24 Tf 50 740 Td (${text} ${index + 1}) Tj ET`;
      return [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents ${number + 1} 0 R${link && index === 0 ? links : ''}
          /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>`,
        stream(lock?.seal(content, number + 1) ?? content),
      ];
    }),
  ];

  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer<</Size ${objects.length + 1}/Root 1 0 R${lock?.trailer ?? ''}>>`;
  return Buffer.from(`${file}${table}${trailer}\nstartxref\n${file.length}\n%%EOF\n`, 'latin1');
}

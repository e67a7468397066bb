import { constants, type FileHandle } from 'node:fs/promises';

const NEWLINE = 0x0a;
/** Enough to reach past the longest host name. */
const HEAD_BYTES = 300;

/** A link could lead out of the folder, and opening a pipe could wait for ever. */
export const PLAIN_FILES_ONLY = constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** Tells a log's formats apart: JSON, `combined` with its dash after the address, and the rest. */
function formatOf(line: string): string {
  if (line.startsWith('{')) return 'json';
  return /^\S+ - /.test(line) ? 'combined' : 'other';
}

/** Not if the file has another format, or if a power cut has left half a line at its end. */
async function canContinue(file: FileHandle, size: number, line: string): Promise<boolean> {
  const head = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
  const last = await file.read(Buffer.alloc(1), 0, 1, size - 1);
  return last.buffer[0] === NEWLINE && formatOf(head.buffer.toString()) === formatOf(line);
}

function leadingLines(lines: readonly string[], room: number): readonly string[] {
  const format = formatOf(lines[0] ?? '');
  const end = lines.findIndex((line) => (room -= Buffer.byteLength(line)) < 0 || formatOf(line) !== format);
  return end === -1 ? lines : lines.slice(0, end);
}

/** Appends whole lines from the front, and gives their number. None means that the next belongs in a new file. */
export async function appendLines(file: FileHandle, lines: readonly string[], mostBytes: number): Promise<number> {
  const stats = await file.stat();
  if (!stats.isFile()) throw new Error('Something that is not a plain file has its name.');
  // An empty file takes a line of any length, which would otherwise rotate files without end.
  const room = stats.size > 0 ? mostBytes - stats.size : Math.max(mostBytes, Buffer.byteLength(lines[0] ?? ''));
  const fitting = leadingLines(lines, room);
  const [first] = fitting;
  if (!first || (stats.size > 0 && !(await canContinue(file, stats.size, first)))) return 0;

  const bytes = Buffer.from(fitting.join(''));
  const { bytesWritten } = await file.write(bytes);
  if (bytesWritten === bytes.length) return fitting.length;

  const whole = bytes.subarray(0, bytes.subarray(0, bytesWritten).lastIndexOf(NEWLINE) + 1);
  await file.truncate(stats.size + whole.length);
  if (whole.length === 0) throw Object.assign(new Error('Only part of a line was written.'), { code: 'ENOSPC' });
  return leadingLines(fitting, whole.length).length;
}

// The Netscape bookmark file, which every browser exports.
import { Tokenizer, type Token } from 'parse5';
import type { Format } from '../reading/intake';
import { boardFor } from './board';

interface Bookmark {
  href: string;
  line: number;
  folder?: string;
  title: { text: string };
  description: { text: string };
}

/** By tokens, since the format closes few of its tags, and a tree of them would be as deep as the list is long. */
function bookmarksIn(html: string): Bookmark[] {
  const bookmarks: Bookmark[] = [];
  const folders: (string | undefined)[] = [];
  let heading: { text: string } | undefined;
  let latest: Bookmark | undefined;
  /** Where text goes, until the next tag of the format. */
  let open: { text: string } | undefined;

  function onStartTag({ tagName, attrs, location }: Token.TagToken): void {
    if (tagName === 'h3') [open, latest] = [(heading = { text: '' }), undefined];
    if (tagName === 'dt') open = undefined;
    if (tagName === 'dd') open = latest?.description;
    if (tagName === 'dl') {
      folders.push(heading?.text ?? folders.at(-1));
      open = heading = undefined;
    }
    if (tagName === 'a') {
      const href = attrs.find(({ name }) => name === 'href')?.value ?? '';
      open = { text: '' };
      latest = { href, line: location?.startLine ?? 1, folder: folders.at(-1), title: open, description: { text: '' } };
      bookmarks.push(latest);
    }
  }
  function onEndTag({ tagName }: Token.TagToken): void {
    if (tagName === 'dl') folders.pop();
    if (['a', 'h3', 'dl'].includes(tagName)) open = undefined;
  }
  function onCharacter({ chars }: Token.CharacterToken): void {
    if (open) open.text += chars;
  }
  const skip = () => {};
  const unheeded = { onComment: skip, onDoctype: skip, onEof: skip, onNullCharacter: skip };
  const handler = { onStartTag, onEndTag, onCharacter, onWhitespaceCharacter: onCharacter, ...unheeded };
  new Tokenizer({ sourceCodeLocationInfo: true }, handler).write(html, true);
  return bookmarks;
}

/** A browser has no placeholders, so what looks like one is part of the address. */
const asWritten = (href: string) => href.replace(/\$(?=[{A-Z_])|\{(?=\{)/g, encodeURIComponent);

export const bookmarks: Format = {
  name: 'browser bookmarks',
  matches: ({ text }) => /^\s*<!DOCTYPE NETSCAPE-Bookmark-file/i.test(text.slice(0, 1000)),
  read(files, intake) {
    for (const file of files) {
      const board = boardFor(intake, file, 'bookmarks');
      for (const { href, line, folder, title, description } of bookmarksIn(file.text)) {
        const tile = { name: title.text, url: asWritten(href), group: folder, description: description.text };
        if (/^\s*https?:\/\//i.test(href)) board.addTile({ ...tile, unused: [] }, line);
        else board.leaveOut('a bookmark', 'its address is not an http or https one', line);
      }
    }
  },
};

/** The line, from 1, that holds this offset. */
export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

/** Undoes what editors and web pages do to text, and keeps each line in its place. */
export const tidy = (text: string): string =>
  text
    .replace(/\r{0,2}\n|\r/g, '\n')
    .replace(/[\ufeff\u200b\u2060]/g, '')
    // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z.
    .replace(/\x1a\n?$/, '')
    .replace(/\p{Zs}/gu, ' ')
    .normalize('NFC');

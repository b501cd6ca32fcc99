import { type Content, html as xml, type Markup } from '../html/markup.js';
import { INK } from './looks.js';
import { FONT_SIZE, WIDTH } from './text.js';

export interface Figure {
  /** Safe as a file name. */
  readonly name: string;
  readonly caption: string;
  /** A whole SVG document, which can also stand in a page. */
  readonly svg: Markup;
}

export function figureOf(name: string, caption: string, height: number, groups: Content): Figure {
  const svg = xml`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="Helvetica, Arial, Liberation Sans, sans-serif" font-size="${FONT_SIZE}" text-anchor="middle" color="${INK}" fill="${INK}">
<title>${caption}</title>
<rect width="${WIDTH}" height="${height}" fill="#ffffff"></rect>
${groups}</svg>\n`;
  return { name, caption, svg };
}

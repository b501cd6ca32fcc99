/** Text that is safe to put in a page as it is. */
export class Markup {
  /** Never pass it a user's text: that goes through `html`. */
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** What a template takes. `false` and `undefined` give nothing. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Control characters, half surrogate pairs, non-characters, and marks that reorder the text around them. */
const UNSHOWABLE = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]/gu;

/** Escapes text for an element or a quoted attribute, in HTML or XML. What cannot be shown becomes U+FFFD. */
export const escapeText = (text: string): string =>
  text.replace(UNSHOWABLE, '\ufffd').replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.text;
  return typeof content === 'object' ? content.map(render).join('') : escapeText(String(content));
}

/** A template tag that escapes every value but `Markup`. Quote the attributes that take a value. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + render(values[i - 1]) + part));
}

/** An element that holds data for a page's script, which reads it with `JSON.parse(element.textContent)`. */
export function jsonElement(id: string, data: unknown): Markup {
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return new Markup(`<script type="application/json" id="${escapeText(id)}">${json}</script>`);
}

/** Text that is already HTML. Any other string that goes into a page is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Piece = Markup | string | number | false | undefined | readonly Piece[];

/** A template whose values are escaped, for content and for attributes in double quotes. */
export function markup(strings: TemplateStringsArray, ...pieces: readonly Piece[]): Markup {
  return new Markup(strings.map((text, at) => text + render(pieces[at])).join(''));
}

function render(piece: Piece): string {
  if (piece === false || piece === undefined) return '';
  if (piece instanceof Markup) return piece.text;
  if (typeof piece === 'object') return piece.map(render).join('');
  return String(piece).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** JSON with no `<`, so that nothing in it can end its script element or open a comment. */
export function embeddedJson(value: unknown): Markup {
  return new Markup(JSON.stringify(value).replaceAll('<', '\\u003c'));
}

/** `76,796`. By hand, because the first use of `Intl` costs more than a whole diagram. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `text` cut to `length` characters, with an ellipsis if any were lost. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return length < 1 ? '' : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…`;
}

/** A user's text on one line, without what XML forbids or a terminal would obey. */
export function printable(text: string, length = 80): string {
  return shorten(text, length).replace(/[\p{Cc}\p{Cs}\u2028-\u202e\ufffe\uffff]/gu, ' ');
}

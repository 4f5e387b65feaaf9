/** A user's file, with LF line ends. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

export interface Port {
  readonly name: string;
  readonly direction: 'in' | 'out';
  /** Known only when the declaration gives it in plain numbers. */
  readonly width?: number;
  /** In VHDL, the subtype as written. */
  readonly type: string;
  readonly hasDefault: boolean;
}

/** An entity or a module. */
export interface Unit {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly ports: readonly Port[];
  /** In VHDL, the library and use clauses before it, and its generics as written. */
  readonly context: string;
  readonly generics: readonly string[];
}

export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Keeps the line ends, so that positions still give the right line. */
export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

/** A bracket or a separator in a string is only text. */
function withoutStrings(text: string): string {
  return text.replace(/"[^"\n]*"/g, blank);
}

/** The index of the bracket that closes the one at `open`, or the text's end. */
export function closing(text: string, open: number): number {
  const code = withoutStrings(text);
  let depth = 0;
  for (let at = open; at < code.length; at++) {
    if (code[at] === '(') depth++;
    else if (code[at] === ')' && --depth === 0) return at;
  }
  return text.length;
}

/** Splits at each `separator` that is outside all brackets. */
export function splitOutside(text: string, separator: string): string[] {
  const code = withoutStrings(text);
  const ends = [-1];
  for (let [at, depth] = [0, 0]; at < code.length; at++) {
    if ('([{'.includes(code.charAt(at))) depth++;
    else if (')]}'.includes(code.charAt(at))) depth--;
    else if (depth === 0 && code[at] === separator) ends.push(at);
  }
  return ends.map((end, at) => text.slice(end + 1, ends[at + 1]).trim()).filter(Boolean);
}

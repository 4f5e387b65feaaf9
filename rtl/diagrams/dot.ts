/** Graphviz has this font's widths built in, and PNGs are drawn in it, so text fits its boxes. */
export const FONT = 'DejaVu Sans';

export const INK = {
  line: '#333333',
  faint: '#666666',
  frame: '#b0b0b0',
  control: '#0b57b0',
  status: '#a34a00',
} as const;

const LINE_LENGTH = 36;

/** A value is quoted, unless it is `{ html }`: one of Graphviz's HTML-like labels. */
export type Attributes = Readonly<Record<string, string | number | { html: string } | undefined>>;

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export function attributes(values: Attributes): string {
  const pairs = Object.entries(values).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return `${key}=${typeof value === 'object' ? `<${value.html}>` : quote(String(value))}`;
  });
  return `[${pairs.join(', ')}]`;
}

export function node(id: string, values: Attributes): string {
  return `${quote(id)} ${attributes({ id, ...values })}`;
}

export function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), '}'];
}

/** A titled frame round `lines`. */
export function cluster(id: string, title: string, lines: readonly string[]): string[] {
  const look = { style: 'rounded,dashed', color: INK.frame, fontcolor: INK.faint, margin: 16 };
  const place = { labelloc: 't', labeljust: 'l' };
  return block(`subgraph ${quote(`cluster-${id}`)}`, [
    `graph ${attributes({ id, label: title, ...look, ...place })}`,
    ...lines,
  ]);
}

export function digraph(name: string, graph: Attributes, lines: readonly string[]): string {
  const text = { fontname: FONT, fontsize: 11 };
  // Unbounded, the straightening of long edges takes many seconds on a tangled graph.
  const effort = { nslimit: 8 };
  const defaults = [
    `graph ${attributes({ ...text, ...effort, fontcolor: INK.faint, pad: 0.15, ...graph })}`,
    `node ${attributes({ ...text, color: INK.line })}`,
    `edge ${attributes({ ...text, fontsize: 10, color: INK.line, arrowsize: 0.7 })}`,
  ];
  return `${block(`digraph ${quote(name)}`, [...defaults, ...lines]).join('\n')}\n`;
}

/** Text for an HTML-like label, broken into lines. `markup` is given each escaped line. */
export function html(text: string, markup: (line: string) => string = (line) => line): string {
  const lines = text.match(new RegExp(`\\S.{0,${LINE_LENGTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  const escape = (line: string): string => line.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
  return lines.map((line) => markup(escape(line))).join('<BR/>');
}

export function coloured(colour: string, markup: string, size?: number): string {
  return `<FONT COLOR="${colour}"${size ? ` POINT-SIZE="${size}"` : ''}>${markup}</FONT>`;
}

export function cell(markup: string, options: string = 'ALIGN="LEFT"'): string {
  return `<TD ${options}>${markup}</TD>`;
}

/** Options for a cell that the SVG has by its id. Graphviz drops an id that has no title. */
export function element(id: string): string {
  return `ID="${id}" TITLE="${id}" BGCOLOR="transparent" ALIGN="LEFT" BALIGN="LEFT"`;
}

/** Each row is its cells, or `<HR/>` for a rule. */
export function table(rows: readonly string[], padding: number, border = 0): { html: string } {
  const body = rows.map((row) => (row === '<HR/>' ? row : `<TR>${row}</TR>`)).join('');
  const options = `BORDER="${border}" CELLBORDER="0" CELLSPACING="0" CELLPADDING="${padding}"`;
  return { html: `<TABLE ${options}>${body}</TABLE>` };
}

export function centred(lines: readonly string[], padding: number): { html: string } {
  return table(
    lines.map((line) => cell(line, 'ALIGN="CENTER"')),
    padding,
  );
}

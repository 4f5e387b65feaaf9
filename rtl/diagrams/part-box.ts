import type { DatapathModel } from './datapath-model.js';
import { cell, centred, coloured, element, html, INK, table, type Attributes } from './dot.js';
import { keyOf, type Part, type Pin } from './parts.js';

const FILLS: Readonly<Record<Part['kind'], string>> = {
  register: '#e2f0dc',
  memory: '#e2f0dc',
  counter: '#e2f0dc',
  mux: '#fdf1cf',
  decoder: '#ece4f5',
  logic: '#ececec',
  control: '#dce9f9',
  input: '#ffffff',
  output: '#ffffff',
};

/** How a part looks: a port is an arrow, and anything else a title over one row for each pin. */
export function partBox(part: Part, model: DatapathModel): Attributes {
  if (part.kind === 'input' || part.kind === 'output') {
    return { shape: 'cds', label: `${part.name}  `, height: 0.42, margin: '0.12,0' };
  }
  const marked = (text: string): string => html(text, (line) => markNames(line, model));
  const pins = part.pins.map((pin) => pinCells(pin, marked(textOf(pin, part))));
  const outputs = listedOutputs(part).map((name, at) => {
    const number = part.kind === 'decoder' ? coloured(INK.faint, `  ${at}`) : '';
    return cell(number) + cell(marked(name), `ALIGN="RIGHT" PORT="out-${keyOf(name)}"`);
  });
  const body = Array.from(
    { length: Math.max(pins.length, outputs.length) },
    (_, at) => (pins[at] ?? cell('', 'COLSPAN="2"')) + (outputs[at] ?? ''),
  );
  const title = centred(
    [`<B>${marked(part.name)}</B>`, coloured(INK.faint, html(captionOf(part)), 9)],
    1,
  );
  const columns = outputs.length > 0 ? 4 : 2;
  const head = cell(title.html, `COLSPAN="${columns}" BGCOLOR="${FILLS[part.kind]}" PORT="out"`);
  return { shape: 'plain', ordering: 'in', label: table([head, ...body], 3, 1) };
}

/** The outputs that have a row each. Any other leaves from the part's title. */
export function listedOutputs({ kind, outputs }: Part): string[] {
  const listed = kind === 'decoder' ? outputs : kind === 'control' ? outputs.slice(1) : [];
  return listed.map(({ name }) => name);
}

function pinCells({ id, name }: Pin, text: string): string {
  if (name === '') return cell(text, `COLSPAN="2" PORT="${id}" ${element(id)}`);
  return (
    cell(coloured(INK.faint, html(name)), `ALIGN="LEFT" PORT="${id}"`) + cell(text, element(id))
  );
}

/** A mux's constants are all written at the width of the bus, so that they line up. */
function textOf({ value, text, steers }: Pin, { kind }: Part): string {
  if (kind !== 'mux' || steers || value.op !== 'constant' || value.width <= 4) return text;
  const digits = value.param.toString(16).toUpperCase();
  return `0x${digits.padStart(Math.ceil(value.width / 4), '0')}`;
}

function captionOf({ kind, outputs, resetValue, depth }: Part): string {
  const width = outputs[0]?.width ?? 1;
  const size = `${width}-bit ${kind}`;
  if (kind === 'memory') return `${depth} × ${size}`;
  if (kind === 'decoder') return kind;
  if (kind === 'control') return 'state machine';
  if (kind === 'mux' || kind === 'logic' || resetValue === 0) return size;
  return `${size}, ${resetValue === undefined ? 'no reset' : `resets to ${resetValue}`}`;
}

function markNames(line: string, { control, status }: DatapathModel): string {
  return line.replace(/\b[A-Za-z_][\w.]*/g, (name) => {
    if (control.has(name)) return coloured(INK.control, name);
    return status.has(name) ? coloured(INK.status, name) : name;
  });
}

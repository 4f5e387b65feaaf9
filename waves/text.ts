import { unfoldedRuns, type Diagram, type Segment } from './diagram-model.js';
import { TextBlock } from './text-block.js';
import { shorten } from './wording.js';

export interface TextOptions {
  /** The longest line, 100 characters by default and never fewer than 40. */
  readonly width?: number;
}

const NARROWEST_PAGE = 40;
const COLUMN_WIDTH = 4;
/** A line may end this many columns early, so as not to cut a label in two. */
const WRAP_SLACK = 4;

/** The diagram in box-drawing characters, wrapped, with no trailing spaces or final newline. */
export function toText(diagram: Diagram, options: TextOptions = {}): string {
  const width = Math.max(NARROWEST_PAGE, Math.floor(options.width ?? 100));
  const names = [diagram.axis, ...diagram.lanes.map(({ name }) => name)];
  const margin = Math.min(
    Math.max(...names.map(({ length }) => length)),
    Math.floor(width / 2) - 1,
  );
  const pageWidth = width - margin - 1;
  const edges = columnEdges(diagram, pageWidth - 1);

  const blocks: string[] = [];
  for (let first = 0; first < diagram.columns.length;) {
    const end = wrapAt(diagram, edges, first, pageWidth - 1);
    const rows = new TextBlock(diagram, edges, first, end, pageWidth).rows();
    const lines = rows.map(
      ([name, drawing]) => `${shorten(name, margin).padEnd(margin)} ${drawing}`,
    );
    blocks.push(lines.map((line) => line.trimEnd()).join('\n'));
    first = end;
  }
  const title = wrapWords(diagram.title ?? '', width);
  return [...title, blocks.join('\n\n'), ...wrapWords(diagram.foot, width)].join('\n');
}

/** Columns are equally wide, but for those that are stretched to hold a long value. */
function columnEdges({ columns, lanes }: Diagram, widest: number): number[] {
  const widths = columns.map(() => COLUMN_WIDTH);
  const boxes = lanes
    .flatMap(({ segments }) => segments)
    .sort((a, b) => a.to - a.from - (b.to - b.from));
  for (const { from, to, text } of boxes) {
    const end = unfoldedRuns(columns, from, to)[0]?.[1] ?? to;
    const spanned = widths.slice(from, end);
    const lacking = text.length + 1 - spanned.reduce((sum, width) => sum + width);
    if (lacking <= 0) continue;
    spanned.forEach((width, index) => {
      widths[from + index] = Math.min(widest, width + Math.ceil(lacking / spanned.length));
    });
  }
  let edge = 0;
  return [0, ...widths.map((width) => (edge += width))];
}

/** The column before which to wrap: of the last few that fit, the one that spoils the least. */
function wrapAt(diagram: Diagram, edges: readonly number[], first: number, width: number): number {
  const { columns, lanes, arrows, marks } = diagram;
  const between = (from: number, to: number): number =>
    (edges[to] ?? Infinity) - (edges[from] ?? 0);
  let last = first + 1;
  while (last < columns.length && between(first, last + 1) <= width) last++;
  if (last === columns.length) return last;

  const nearby = lanes.flatMap(({ segments }) =>
    segments.filter(({ from, to }) => from < last && to > last - WRAP_SLACK),
  );
  const damage = (end: number): number => {
    const cutsLabel = ({ from, to, text }: Segment): boolean =>
      from < end &&
      end < to &&
      unfoldedRuns(columns, from, to).some(
        ([a, b]) => a < end && end < b && Math.min(between(a, end), between(end, b)) <= text.length,
      );
    return (
      nearby.filter(cutsLabel).length +
      [...arrows, ...marks].filter(({ from, to }) => from < end && end < to).length +
      (columns[end]?.fold === undefined ? 0 : lanes.length)
    );
  };
  let best = last;
  for (let end = last - 1; end > first && end >= last - WRAP_SLACK; end--) {
    if (damage(end) < damage(best)) best = end;
  }
  return best;
}

function wrapWords(text: string, width: number): string[] {
  if (text.length <= width) return text === '' ? [] : [text.trimEnd()];
  const space = text.lastIndexOf(' ', width);
  const end = space > 0 ? space : width;
  return [text.slice(0, end).trimEnd(), ...wrapWords(text.slice(end).trimStart(), width)];
}

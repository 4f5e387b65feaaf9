import { spacedTicks } from './axis.js';
import {
  unfoldedRuns,
  type Diagram,
  type Lane,
  type Note,
  type Segment,
  type Shape,
} from './diagram-model.js';
import {
  placeCaptions,
  placeNotes,
  rowCount,
  type NoteBox,
  type Placement,
} from './note-layout.js';
import { shorten } from './wording.js';

/** A line of the drawing, with the name that stands in the margin beside it. */
export type TextRow = readonly [name: string, drawing: string];

const GAP = '≈';
const ARROW = ['├', '─', '┤', '│'] as const;
const MARK = ['╔', '═', '╗', '▼'] as const;

/** What fills the upper and the lower line of a one-bit lane. */
const STROKES: Partial<Record<Shape, string>> = {
  high: '─ ',
  low: ' ─',
  unknown: 'xx',
  floating: 'zz',
};
const EDGES: Partial<Record<`${Shape} ${Shape}`, string>> = {
  'low high': '┌┘',
  'high low': '┐└',
  'low low': '╷┴',
  'high high': '┬╵',
};
const BUS_FILLS: Partial<Record<Shape, string>> = { unknown: 'x', floating: 'z' };

/** Draws columns `first` up to `end`: as much of a diagram as fits across the page. */
export class TextBlock {
  /** `edges` has every column's left edge, and the last one's right edge, in characters. */
  constructor(
    private readonly diagram: Diagram,
    private readonly edges: readonly number[],
    private readonly first: number,
    private readonly end: number,
    private readonly pageWidth: number,
  ) {}

  rows(): TextRow[] {
    const { axis, lanes, marks, arrows } = this.diagram;
    const unnamed = (drawing: string): TextRow => ['', drawing];
    return [
      [axis, this.axis()],
      ...this.folds().map(unnamed),
      ...lanes.flatMap((lane, index) => [
        ...this.notes(
          marks.filter((mark) => (mark.lane ?? 0) === index),
          MARK,
        )
          .reverse()
          .map(unnamed),
        ...this.lane(lane).map((line, row): TextRow => [
          row === 0 ? lane.name : '',
          this.withGaps(line),
        ]),
        ...this.notes(
          arrows.filter((arrow) => arrow.lane === index),
          ARROW,
        ).map(unnamed),
      ]),
    ];
  }

  private x(column: number): number {
    const clamped = Math.min(Math.max(column, this.first), this.end);
    return (this.edges[clamped] ?? 0) - (this.edges[this.first] ?? 0);
  }

  private axis(): string {
    const columns = this.diagram.columns.slice(this.first, this.end);
    const left = (index: number): number => this.x(this.first + index);
    return spacedTicks(columns, (tick, index) => [
      left(index),
      left(index) + tick.length + 1,
    ]).reduce(
      (line, tick, index) =>
        left(index) + tick.length > this.pageWidth ? line : put(line, left(index), tick),
      '',
    );
  }

  private foldNotes(): Note[] {
    return this.diagram.columns.slice(this.first, this.end).flatMap(({ fold }, index) => {
      const from = this.first + index;
      return fold === undefined ? [] : { from, to: from + 1, label: fold };
    });
  }

  private withGaps(line: string): string {
    return this.foldNotes().reduce(
      (drawn, { from }) => put(drawn, this.x(from) + 1, ` ${GAP} `),
      line,
    );
  }

  private lane({ kind, segments }: Lane): string[] {
    if (kind === 'clock') return [this.clock('┌─┐ '), this.clock('┘ └─')];
    const first = segments.findIndex(({ to }) => to > this.first);
    const last = segments.findIndex(({ to }) => to >= this.end);
    const pieces = segments.slice(first, last + 1).map((segment, index) => {
      const before = segment.from < this.first ? undefined : segments[first + index - 1];
      return { segment, before, length: this.x(segment.to) - this.x(segment.from) };
    });
    if (kind !== 'bit') {
      return [
        pieces.map(({ segment, before }) => this.box(segment, before !== undefined)).join(''),
      ];
    }
    return [0, 1].map((row) =>
      pieces
        .map(({ segment: { shape }, before, length }) => {
          const edge = before && EDGES[`${before.shape} ${shape}`];
          return (edge?.charAt(row) ?? '').padEnd(length, STROKES[shape]?.charAt(row));
        })
        .join(''),
    );
  }

  private clock(cycle: string): string {
    let line = '';
    for (let column = this.first; column < this.end; column++) {
      const length = this.x(column + 1) - this.x(column);
      line += cycle.charAt(0).padEnd(length >> 1, cycle.charAt(1));
      line += cycle.charAt(2).padEnd((length + 1) >> 1, cycle.charAt(3));
    }
    return line;
  }

  /** The value is written again after every gap. */
  private box({ from, to, shape, text }: Segment, changed: boolean): string {
    const left = this.x(from);
    const empty = (changed ? '│' : '').padEnd(this.x(to) - left, BUS_FILLS[shape]);
    const runs = unfoldedRuns(
      this.diagram.columns,
      Math.max(from, this.first),
      Math.min(to, this.end),
    );
    return runs.reduce((line, [start, end]) => {
      const room = this.x(end) - this.x(start) - 1;
      return put(line, this.x(start) - left + 1, shorten(text, room));
    }, empty);
  }

  private measure(note: Note): Note & NoteBox {
    const label = shorten(note.label, this.pageWidth);
    const right = Math.min(this.x(note.to), this.pageWidth - 1);
    return {
      ...note,
      label,
      left: Math.min(this.x(note.from), right),
      right,
      labelWidth: label.length,
    };
  }

  private folds(): string[] {
    const boxes = this.foldNotes().map((note) => this.measure(note));
    return withLabels(
      placeCaptions(boxes, { width: this.pageWidth, margin: 2, tip: 0 }),
      (line) => line,
    );
  }

  private notes(notes: readonly Note[], [open, stroke, close, point]: readonly string[]): string[] {
    const isLast = this.end === this.diagram.columns.length;
    const boxes = notes
      .filter(
        ({ from, to }) =>
          (from === to ? to >= this.first : to > this.first) && (from < this.end || isLast),
      )
      .map((note) => this.measure(note));
    const placed = placeNotes(boxes, { width: this.pageWidth, margin: 2, tip: 3 });
    return withLabels(placed, (line, { from, to, left, right }) => {
      if (left === right) return put(line, left, point ?? '');
      const ends = [from < this.first ? stroke : open, to > this.end ? stroke : close];
      return put(line, left, ends.join(stroke?.repeat(right - left - 1)));
    });
  }
}

function withLabels<T extends Note & Placement>(
  placed: readonly T[],
  drawLine: (line: string, note: T) => string,
): string[] {
  const lines = new Array<string>(rowCount(placed)).fill('');
  for (const note of placed) {
    const { row, labelRow, labelLeft, label, onLine } = note;
    lines[row] = drawLine(lines[row] ?? '', note);
    lines[labelRow] = put(
      lines[labelRow] ?? '',
      labelLeft - Number(onLine),
      onLine ? ` ${label} ` : label,
    );
  }
  return lines;
}

function put(line: string, x: number, text: string): string {
  return text === '' ? line : line.slice(0, x).padEnd(x) + text + line.slice(x + text.length);
}

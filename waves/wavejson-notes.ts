import type { Column, Note } from './diagram-model.js';
import {
  placeCaptions,
  placeNotes,
  rowCount,
  type NoteBox,
  type NoteRoom,
  type Placement,
} from './note-layout.js';
import { WaveError } from './wave-error.js';
import { EDGE_OFFSET, type WaveLane } from './wavejson-lane.js';
import { plainLabel, styledLabel, textWidth } from './wavejson-text.js';

export const NOTE_FONT_SIZE = 13;
const BOLD_WIDENING = 1.15;

/** Nodes on a row of notes lie on a grid this many pixels apart. */
const GRID = 10;

/** WaveDrom draws an edge of a shape that it does not know as a red line. */
const RED = '!';

/** A label is held at the end nearest its line, since its width is only an upper bound. */
const ANCHORS = { 0: 'start', 0.5: 'middle', 1: 'end' } as const;

/** Draws notes with WaveDrom's nodes and edges, on empty lanes next to the lane they concern. */
export class NoteRows {
  readonly edges: string[] = [];
  private readonly room: NoteRoom;
  private lastNode = 'A'.charCodeAt(0) - 1;

  constructor(
    private readonly columns: readonly Column[],
    private readonly columnWidth: number,
  ) {
    this.room = { width: columns.length * columnWidth + EDGE_OFFSET, margin: 10, tip: 16 };
  }

  folds(): WaveLane[] {
    const notes = this.columns.flatMap(({ fold }, from) =>
      fold === undefined ? [] : this.box({ from, to: from + 1, label: fold }),
    );
    const centredOnGap = notes.map((note) => ({ ...note, left: note.left - 2 * EDGE_OFFSET }));
    return this.draw(placeCaptions(centredOnGap, this.room), (note, row) =>
      this.caption(note, row),
    );
  }

  /** The rows go under `target`. */
  arrows(notes: readonly Note[], target: WaveLane): WaveLane[] {
    const placed = placeNotes(
      notes.map((note) => this.box(note)),
      this.room,
    );
    return this.draw(placed, (note, row, labelRow) => {
      const { left, right, label, onLine } = note;
      for (const x of [left, right]) this.join(target, x, '-', row, x);
      this.join(row, left, '<->', row, right, onLine ? ` ${label} ` : '');
      if (!onLine) this.caption(note, labelRow);
    });
  }

  /** The first row is the one nearest to `target`. */
  marks(notes: readonly Note[], target: WaveLane): WaveLane[] {
    const placed = placeNotes(
      notes.map((note) => this.box(note, BOLD_WIDENING)),
      this.room,
    );
    return this.draw(placed, (note, row, labelRow) => {
      const { left, right, label, labelLeft, labelWidth } = note;
      for (const x of new Set([left, right])) this.join(target, x, RED, row, x);
      if (note.onLine) {
        this.join(row, left, RED, row, labelLeft - GRID / 2);
        this.join(row, labelLeft + labelWidth + GRID / 2, RED, row, right);
      } else if (left < right) {
        this.join(row, left, RED, row, right);
      }
      // An edge's label cannot be coloured. A lane's name can, and can be moved along its lane.
      const style = { class: 'error', 'font-size': NOTE_FONT_SIZE, 'font-weight': 'bold' };
      const share = labelLeft > right ? 0 : labelLeft + labelWidth < left ? 1 : 0.5;
      const place = { x: labelLeft + labelWidth * share, 'text-anchor': ANCHORS[share] };
      if (!Array.isArray(labelRow.name)) labelRow.name = ['tspan', {}];
      labelRow.name.push(styledLabel(label, { ...place, ...style }));
    });
  }

  private box(note: Note, widening = 1): Note & NoteBox {
    return {
      ...note,
      left: note.from * this.columnWidth + EDGE_OFFSET,
      right: note.to * this.columnWidth + EDGE_OFFSET,
      labelWidth: Math.ceil(textWidth(note.label, NOTE_FONT_SIZE) * widening),
    };
  }

  private draw<T extends Placement>(
    placed: readonly T[],
    drawOne: (note: T, row: WaveLane, labelRow: WaveLane) => void,
  ): WaveLane[] {
    const period = GRID / this.columnWidth;
    const rows = Array.from({ length: rowCount(placed) }, (): WaveLane => ({ period }));
    for (const note of placed) drawOne(note, rows[note.row] ?? {}, rows[note.labelRow] ?? {});
    return rows;
  }

  private caption(
    { label, labelLeft, labelWidth }: Note & NoteBox & Placement,
    row: WaveLane,
  ): void {
    const x = labelLeft + labelWidth / 2;
    this.join(row, x, '-', row, x, label);
  }

  private join(a: WaveLane, ax: number, shape: string, b: WaveLane, bx: number, label = ''): void {
    const edge = this.nodeAt(a, ax) + shape + this.nodeAt(b, bx);
    this.edges.push(label ? `${edge} ${plainLabel(label)}` : edge);
  }

  private nodeAt(lane: WaveLane, x: number): string {
    const pitch = (lane.period ?? 1) * this.columnWidth;
    const position = Math.max(0, Math.round((x - EDGE_OFFSET) / pitch));
    const nodes = (lane.node ?? '').padEnd(position + 1, '.');
    const name = nodes.charAt(position) === '.' ? this.newNode() : nodes.charAt(position);
    lane.node = nodes.slice(0, position) + name + nodes.slice(position + 1);
    return name;
  }

  /** A node's name is one character, and only a capital letter is not drawn. */
  private newNode(): string {
    while (++this.lastNode < 0xd800) {
      const name = String.fromCharCode(this.lastNode);
      if (name !== name.toLowerCase()) return name;
    }
    throw new WaveError(
      'The diagram has too many notes. Choose a part of it with --from and --to.',
    );
  }
}

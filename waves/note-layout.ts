/** A line from `left` to `right`, perhaps of no length, with a label. In pixels or characters. */
export interface NoteBox {
  readonly left: number;
  readonly right: number;
  readonly labelWidth: number;
}

export interface Placement {
  readonly row: number;
  /** The next row, if there is room for the label neither on its line nor beside it. */
  readonly labelRow: number;
  readonly labelLeft: number;
  readonly onLine: boolean;
}

export interface NoteRoom {
  readonly width: number;
  /** Kept clear around a label. */
  readonly margin: number;
  /** How much of each end of a line a label on it must leave in view. */
  readonly tip: number;
}

/** Gives each note the first row in which it touches no other. */
export function placeNotes<T extends NoteBox>(
  notes: readonly T[],
  room: NoteRoom,
): (T & Placement)[] {
  const rows: (readonly [number, number])[][] = [];
  const ends = notes.flatMap(({ left, right }) => [left, right]);
  return notes.map((note) => {
    const { labelLeft, onLine, apart } = placeLabel(note, ends, room);
    const from = Math.min(note.left, labelLeft - room.margin);
    const to = Math.max(note.right, labelLeft + note.labelWidth + room.margin);
    const taken = (row: number): boolean =>
      rows[row]?.some(([a, b]) => a < to && from < b) ?? false;
    let row = 0;
    while (taken(row) || (apart && taken(row + 1))) row++;
    const labelRow = apart ? row + 1 : row;
    for (const used of new Set([row, labelRow])) (rows[used] ??= []).push([from, to]);
    return { ...note, row, labelRow, labelLeft, onLine };
  });
}

/** Labels that are centred on a point, as a fold's count is on its gap. */
export function placeCaptions<T extends NoteBox>(
  notes: readonly T[],
  room: NoteRoom,
): (T & Placement)[] {
  const rowEnds: number[] = [];
  return notes.map((note) => {
    const labelLeft = centred(note, room);
    let row = rowEnds.findIndex((end) => end + room.margin <= labelLeft);
    if (row < 0) row = rowEnds.length;
    rowEnds[row] = labelLeft + note.labelWidth;
    return { ...note, row, labelRow: row, labelLeft, onLine: false };
  });
}

export function rowCount(placed: readonly Placement[]): number {
  return placed.reduce((count, { labelRow }) => Math.max(count, labelRow + 1), 0);
}

/** On the line, else right of it, else left; by choice where no other note's end crosses it. */
function placeLabel(
  note: NoteBox,
  ends: readonly number[],
  room: NoteRoom,
): { labelLeft: number; onLine: boolean; apart: boolean } {
  const { left, right, labelWidth } = note;
  const middle = centred(note, room);
  const fitsOnLine = labelWidth + 2 * room.tip <= right - left;
  const places = [
    ...(fitsOnLine ? [middle] : []),
    right + room.margin,
    left - room.margin - labelWidth,
  ].filter((x) => x >= 0 && x + labelWidth <= room.width);
  const clear = places.find((x) => ends.every((end) => end < x || end > x + labelWidth));
  const labelLeft = clear ?? places[0] ?? middle;
  return { labelLeft, onLine: fitsOnLine && labelLeft === middle, apart: places.length === 0 };
}

function centred({ left, right, labelWidth }: NoteBox, { width }: NoteRoom): number {
  return Math.max(0, Math.min(Math.ceil((left + right - labelWidth) / 2), width - labelWidth));
}

import type { Tone } from './annotations.js';
import { unfoldedRuns, type Column, type Lane, type Segment, type Shape } from './diagram-model.js';
import {
  FONT_SIZE,
  plainLabel,
  shortenToWidth,
  styledLabel,
  textWidth,
  type WaveLabel,
} from './wavejson-text.js';

export interface WaveLane {
  name?: WaveLabel;
  wave?: string;
  data?: WaveLabel[];
  node?: string;
  period?: number;
}

/** WaveDrom's geometry in pixels: a column at `hscale` 1, and how far into it an edge crosses. */
export const COLUMN_WIDTH = 40;
export const EDGE_OFFSET = 6;

const SMALLEST_FONT = 10;
const BOX_PADDING = 4;

const SHAPES: Record<Shape, string> = {
  low: '0',
  high: '1',
  value: '=',
  unknown: 'x',
  floating: 'z',
  blank: 'z',
};
const FILLS: Record<Tone, string> = {
  parameter: '3',
  command: '4',
  payload: '5',
  state: '7',
  fault: '9',
};

export function waveLane(lane: Lane, columns: readonly Column[], columnWidth: number): WaveLane {
  const wave: string[] = columns.map(({ fold }) => (fold === undefined ? '.' : '|'));
  if (lane.kind === 'clock') wave[0] = 'p';
  for (const { from, shape, tone } of lane.segments)
    wave[from] = tone ? FILLS[tone] : SHAPES[shape];
  const data = lane.segments
    .filter(({ shape }) => shape === 'value')
    .map((segment) => boxLabel(segment, columns, columnWidth));
  return { name: plainLabel(lane.name), wave: wave.join(''), ...(data.length > 0 && { data }) };
}

/** Whether every value fits its box without being shortened. */
export function valuesFit(lane: Lane, columns: readonly Column[], columnWidth: number): boolean {
  return lane.segments.every((segment) =>
    roomsIn(segment, columns, columnWidth).some(
      ({ width }) => textWidth(segment.text, SMALLEST_FONT) <= width,
    ),
  );
}

/** A plain string where WaveDrom's own size and place will do; else smaller, or beside each gap. */
function boxLabel(segment: Segment, columns: readonly Column[], columnWidth: number): WaveLabel {
  const { from, to, text } = segment;
  const rooms = roomsIn(segment, columns, columnWidth);
  const needed = textWidth(text);
  const widest = rooms.reduce((best, room) => (room.width > best.width ? room : best));
  if (needed > widest.width) {
    const size = Math.max(SMALLEST_FONT, Math.floor((FONT_SIZE * widest.width) / needed));
    return styledLabel(shortenToWidth(text, widest.width, size), {
      x: widest.x,
      'font-size': size,
    });
  }
  const usualX = ((from + to) * columnWidth) / 2 + EDGE_OFFSET - (from === 0 ? 10 : 0);
  if (rooms.length === 1 && needed + 2 * Math.abs(usualX - widest.x) <= widest.width) {
    return plainLabel(text);
  }
  const copies = rooms
    .filter(({ width }) => needed <= width)
    .map(({ x }) => styledLabel(text, { x }));
  return ['tspan', {}, ...copies];
}

/** The centre and width of each part of a box between its gaps, less the padding. */
function roomsIn(
  { from, to }: Segment,
  columns: readonly Column[],
  columnWidth: number,
): { x: number; width: number }[] {
  return unfoldedRuns(columns, from, to).map(([first, end]) => {
    const left = first === 0 ? 0 : first * columnWidth + EDGE_OFFSET + BOX_PADDING;
    const right = end * columnWidth + (end === columns.length ? 0 : EDGE_OFFSET - BOX_PADDING);
    return { x: (left + right) / 2, width: right - left };
  });
}

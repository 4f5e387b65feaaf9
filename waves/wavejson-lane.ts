import type { Tone } from './annotations.js';
import type { Column, Lane, Segment, Shape } from './diagram-model.js';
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
  return lane.segments.every((segment) => {
    const [left, right] = clearRoom(segment, columns, columnWidth);
    return textWidth(segment.text, SMALLEST_FONT) <= right - left;
  });
}

/** A plain string where WaveDrom's own size and place will do; else smaller, or beside a gap. */
function boxLabel(segment: Segment, columns: readonly Column[], columnWidth: number): WaveLabel {
  const { from, to, text } = segment;
  const [left, right] = clearRoom(segment, columns, columnWidth);
  const usualCentre = ((from + to) * columnWidth) / 2 + EDGE_OFFSET - (from === 0 ? 10 : 0);
  const width = textWidth(text);
  if (usualCentre - width / 2 >= left && usualCentre + width / 2 <= right) return plainLabel(text);
  const x = (left + right) / 2;
  if (width <= right - left) return styledLabel(text, { x });
  const size = Math.max(SMALLEST_FONT, Math.floor((FONT_SIZE * (right - left)) / width));
  return styledLabel(shortenToWidth(text, right - left, size), { x, 'font-size': size });
}

/** The widest part of a box that no gap interrupts, less its padding. */
function clearRoom(
  { from, to }: Segment,
  columns: readonly Column[],
  columnWidth: number,
): [left: number, right: number] {
  let [first, end] = [from, from];
  for (let start = from, column = from; column < to; column++) {
    if (columns[column]?.fold !== undefined) start = column + 1;
    else if (column + 1 - start > end - first) [first, end] = [start, column + 1];
  }
  const left = first === 0 ? 0 : first * columnWidth + EDGE_OFFSET + BOX_PADDING;
  const right = end * columnWidth + (end === columns.length ? 0 : EDGE_OFFSET - BOX_PADDING);
  return [left, right];
}

import { spacedTicks } from './axis.js';
import type { Diagram } from './diagram-model.js';
import { COLUMN_WIDTH, valuesFit, waveLane, type WaveLane } from './wavejson-lane.js';
import { NOTE_FONT_SIZE, NoteRows } from './wavejson-notes.js';
import {
  FONT_SIZE,
  NOTHING,
  plainLabel,
  shortenToWidth,
  styledLabel,
  textWidth,
  type WaveLabel,
} from './wavejson-text.js';

export type WaveGroup = [name: string, ...lanes: WaveLane[]];

/** WaveDrom's input format. */
export interface WaveJson {
  signal: (WaveLane | WaveGroup)[];
  edge: string[];
  head: { text?: WaveLabel; tick?: string; tock?: string };
  foot: { text: WaveLabel };
  config: { hscale: number; arcFontSize: number };
}

interface Block {
  readonly group: string | undefined;
  readonly rows: WaveLane[];
}

const LARGEST_HSCALE = 8;
const ROW_HEIGHT = 30;
const GROUP_INDENT = 25;
/** WaveDrom counts a plain space as nothing, and this one as so many pixels. */
const EM_SPACE = '\u2003';
const EM_SPACE_WIDTH = 12.5;
/** A title or foot may overhang the waves by this much, both sides together. */
const OVERHANG = 30;

/** The whole figure as WaveJSON: any WaveDrom draws it as `toSvg` does. */
export function toWaveJson(diagram: Diagram): WaveJson {
  const { columns, title, foot } = diagram;
  const hscale = chooseScale(diagram);
  const columnWidth = hscale * COLUMN_WIDTH;
  const notes = new NoteRows(columns, columnWidth);
  const blocks: Block[] = [{ group: undefined, rows: notes.folds().reverse() }];

  diagram.lanes.forEach((lane, index) => {
    const wave = waveLane(lane, columns, columnWidth);
    // A mark whose signal is not shown goes over the top lane.
    const marks = diagram.marks.filter((mark) => (mark.lane ?? 0) === index);
    const arrows = diagram.arrows.filter((arrow) => arrow.lane === index);
    const rows = [...notes.marks(marks, wave).reverse(), wave, ...notes.arrows(arrows, wave)];
    const last = blocks.at(-1);
    if (last && last.group === lane.group) last.rows.push(...rows);
    else blocks.push({ group: lane.group, rows });
  });

  const room = columns.length * columnWidth + OVERHANG;
  const footStyle = { 'font-size': NOTE_FONT_SIZE, fill: '#555' };
  return {
    signal: arrange(withNameMargin(blocks, diagram)),
    edge: notes.edges,
    head: {
      ...(title && { text: plainLabel(shortenToWidth(title, room, FONT_SIZE)) }),
      [diagram.axis === 'cycle' ? 'tock' : 'tick']: axisText(diagram, columnWidth),
    },
    foot: { text: styledLabel(shortenToWidth(foot, room, NOTE_FONT_SIZE), footStyle) },
    config: { hscale, arcFontSize: NOTE_FONT_SIZE },
  };
}

/** The narrowest columns in which all text fits. */
function chooseScale({ columns, lanes, marks, title = '', foot }: Diagram): number {
  const widest = Math.max(
    textWidth(title) - OVERHANG,
    textWidth(foot, NOTE_FONT_SIZE) - OVERHANG,
    ...marks.map(({ label }) => textWidth(label) + OVERHANG),
  );
  for (let hscale = 1; hscale < LARGEST_HSCALE; hscale++) {
    const width = hscale * COLUMN_WIDTH;
    const fits = widest <= columns.length * width;
    if (fits && lanes.every((lane) => valuesFit(lane, columns, width))) return hscale;
  }
  return LARGEST_HSCALE;
}

/** A group's name runs up its side, and may be longer than it: empty lanes keep names apart. */
function arrange(blocks: readonly Block[]): WaveJson['signal'] {
  const signal: WaveJson['signal'] = [];
  let top = 0;
  let freeFrom = -ROW_HEIGHT / 2;
  const addEmptyLane = (): void => {
    signal.push({});
    top += ROW_HEIGHT;
  };
  for (const { group, rows } of blocks) {
    const height = rows.length * ROW_HEIGHT;
    if (group === undefined) {
      signal.push(...rows);
    } else {
      const overhang = (textWidth(group) + 4 - height) / 2;
      while (top - overhang < freeFrom) addEmptyLane();
      signal.push([plainLabel(group), ...rows]);
      freeFrom = top + height + overhang;
    }
    top += height;
  }
  while (top + ROW_HEIGHT < freeFrom) addEmptyLane();
  return signal;
}

/** WaveDrom sizes the margin for Helvetica. A row named with spaces widens it for other fonts. */
function withNameMargin(blocks: readonly Block[], { lanes }: Diagram): readonly Block[] {
  const widest = Math.max(...lanes.map(({ name }) => textWidth(name)));
  const spaces = (width: number): string => EM_SPACE.repeat(Math.ceil(width / EM_SPACE_WIDTH));
  const grouped = blocks.filter(({ group }) => group !== undefined);
  const spare = (grouped.length > 0 ? grouped : blocks)
    .flatMap(({ rows }) => rows)
    .find(({ name }) => !name);
  if (spare) {
    spare.name = spaces(widest);
    return blocks;
  }
  const name = spaces(widest + (grouped.length > 0 ? GROUP_INDENT : 0));
  return [...blocks, { group: undefined, rows: [{ name }] }];
}

function axisText({ columns }: Diagram, columnWidth: number): string {
  const ticks = spacedTicks(columns, (tick, column) => {
    const half = textWidth(tick) / 2 + 3;
    return [column * columnWidth - half, column * columnWidth + half];
  });
  // WaveDrom reads one or two ticks as a start and a step, and appends a digit to the text.
  return `${[...ticks, '', ''].map((tick) => tick || NOTHING).join(' ')} `;
}

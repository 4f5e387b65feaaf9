import { SCREEN_WIDTH } from '../../bench/traps.js';
import type { Operation, Step } from '../../script/steps.js';
import { ByteReader, ByteWriter } from './bytes.js';
import { KEPT } from './limits.js';
import { pack, unpack, type Packed } from './packed.js';

/** A tag for each step, and apart from the tags, so that those compress well, the operands. */
export interface StepsData {
  readonly tags: Packed;
  readonly operands: Packed;
  /** The JSON of the steps that are not plain operations. */
  readonly rare: Packed;
  /** The script has more steps than these. */
  readonly cut: boolean;
}

/** A cursor at the pixel after the last draw, as in an image. */
const NEXT_CURSOR = 0;
const CURSOR = 1;
const DRAW_ONE = 2;
const DRAW = 3;
const RARE = 4;
const KIND = 7;
const NEXT_LINE = 8;
const OTHER_LINE = 16;
const MOST_DEFLATED_OPERANDS = 200_000;

/** Places are counted in rows of this many, which is more than XCOL can hold. */
const ROW = 256;

function placeAfter(place: number, count: number): number {
  const x = (place % ROW) + count;
  return (Math.floor(place / ROW) + Math.floor(x / SCREEN_WIDTH)) * ROW + (x % SCREEN_WIDTH);
}

function isPlain({ pulse, late, brief, both, busy, resetAt }: Operation): boolean {
  return !(pulse || late || brief || both || busy) && resetAt === undefined;
}

export function saveSteps(steps: Iterable<Step>, most: number = KEPT.steps): StepsData {
  const [tags, operands] = [new ByteWriter(), new ByteWriter()];
  const rare: Step[] = [];
  let [line, next, cut] = [0, 0, false];
  for (const step of steps) {
    cut =
      tags.length >= most || operands.length >= KEPT.operandBytes || rare.length >= KEPT.rareSteps;
    if (cut) break;
    const own = step.line ?? 0;
    const lineTag = own === line ? 0 : own === line + 1 ? NEXT_LINE : OTHER_LINE;
    if (lineTag === OTHER_LINE) operands.number(own);
    line = own;
    if (step.kind === 'cursor' && isPlain(step)) {
      const place = step.y * ROW + step.x;
      tags.byte(lineTag | (place === next ? NEXT_CURSOR : CURSOR));
      if (place !== next) operands.number(place);
      next = place;
    } else if (step.kind === 'draw' && isPlain(step)) {
      tags.byte(lineTag | (step.count === 1 ? DRAW_ONE : DRAW));
      operands.pair(step.colour);
      if (step.count !== 1) operands.number(step.count);
      next = placeAfter(next, step.count);
    } else {
      tags.byte(lineTag | RARE);
      rare.push({ ...step, line: undefined });
    }
  }
  return {
    tags: pack(tags.written()),
    operands: pack(operands.written(), MOST_DEFLATED_OPERANDS),
    rare: pack(new TextEncoder().encode(JSON.stringify(rare))),
    cut,
  };
}

/** Saved steps, by number. They stay in arrays, since there may be millions. */
export class StepList {
  private readonly tags: Uint8Array;
  /** For each step its line, its place, colour or index among the rare, and its count. */
  private readonly fields: Int32Array;
  private readonly rare: readonly Step[];

  constructor(data: StepsData) {
    const tags = (this.tags = unpack(data.tags));
    const fields = (this.fields = new Int32Array(3 * tags.length));
    this.rare = JSON.parse(new TextDecoder().decode(unpack(data.rare))) as Step[];
    const operands = new ByteReader(unpack(data.operands));
    for (let index = 0, line = 0, next = 0, rare = 0; index < tags.length; index++) {
      const tag = tags[index] ?? 0;
      const kind = tag & KIND;
      if (tag & OTHER_LINE) line = operands.number();
      else if (tag & NEXT_LINE) line++;
      fields[3 * index] = line;
      if (kind === RARE) {
        fields[3 * index + 1] = rare++;
      } else if (kind <= CURSOR) {
        fields[3 * index + 1] = next = kind === CURSOR ? operands.number() : next;
      } else {
        fields[3 * index + 1] = operands.pair();
        const count = (fields[3 * index + 2] = kind === DRAW ? operands.number() : 1);
        next = placeAfter(next, count);
      }
    }
  }

  get(index: number): Step | undefined {
    const tag = this.tags[index];
    if (tag === undefined) return undefined;
    const line = this.fields[3 * index] || undefined;
    const value = this.fields[3 * index + 1] ?? 0;
    if ((tag & KIND) <= CURSOR) return { kind: 'cursor', x: value % ROW, y: value >> 8, line };
    if ((tag & KIND) !== RARE) {
      return { kind: 'draw', colour: value, count: this.fields[3 * index + 2] ?? 0, line };
    }
    const step = this.rare[value];
    return step && { ...step, line };
  }
}

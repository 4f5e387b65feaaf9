import { ByteWriter, KEPT, SCREEN_WIDTH } from '../../run/index.js';
import type { Operation, Step } from '../../script/index.js';
import { pack, type Packed } from './packed.js';

/** A tag for each step, and apart from the tags, so that those compress well, the operands. */
export interface StepsData {
  readonly tags: Packed;
  readonly operands: Packed;
  /** The JSON of the steps that are not plain operations. */
  readonly rare: Packed;
  /** The script has more steps than these. */
  readonly cut: boolean;
}

/** A tag is a kind of step, and at most one of the flags for its line. */
export const TAG = {
  /** A cursor at the pixel after the last draw, as in an image. */
  nextCursor: 0,
  cursor: 1,
  drawOne: 2,
  draw: 3,
  rare: 4,
  kindBits: 7,
  nextLine: 8,
  otherLine: 16,
} as const;
const MOST_DEFLATED_OPERANDS = 200_000;

/** Places are counted in rows of this many, which is more than XCOL can hold. */
export const ROW = 256;

export function placeAfter(place: number, count: number): number {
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
    const lineTag = own === line ? 0 : own === line + 1 ? TAG.nextLine : TAG.otherLine;
    if (lineTag === TAG.otherLine) operands.number(own);
    line = own;
    if (step.kind === 'cursor' && isPlain(step)) {
      const place = step.y * ROW + step.x;
      tags.byte(lineTag | (place === next ? TAG.nextCursor : TAG.cursor));
      if (place !== next) operands.number(place);
      next = place;
    } else if (step.kind === 'draw' && isPlain(step)) {
      tags.byte(lineTag | (step.count === 1 ? TAG.drawOne : TAG.draw));
      operands.pair(step.colour);
      if (step.count !== 1) operands.number(step.count);
      next = placeAfter(next, step.count);
    } else {
      tags.byte(lineTag | TAG.rare);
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

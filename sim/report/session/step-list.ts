import type { Step } from '../../script/index.js';
import { ByteReader } from '../../run/index.js';
import { placeAfter, ROW, TAG, type StepsData } from './steps-data.js';
import { unpack } from './unpack.js';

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
      const kind = tag & TAG.kindBits;
      if (tag & TAG.otherLine) line = operands.number();
      else if (tag & TAG.nextLine) line++;
      fields[3 * index] = line;
      if (kind === TAG.rare) {
        fields[3 * index + 1] = rare++;
      } else if (kind <= TAG.cursor) {
        fields[3 * index + 1] = next = kind === TAG.cursor ? operands.number() : next;
      } else {
        fields[3 * index + 1] = operands.pair();
        const count = (fields[3 * index + 2] = kind === TAG.draw ? operands.number() : 1);
        next = placeAfter(next, count);
      }
    }
  }

  get(index: number): Step | undefined {
    const tag = this.tags[index];
    if (tag === undefined) return undefined;
    const line = this.fields[3 * index] || undefined;
    const value = this.fields[3 * index + 1] ?? 0;
    if ((tag & TAG.kindBits) <= TAG.cursor)
      return { kind: 'cursor', x: value % ROW, y: value >> 8, line };
    if ((tag & TAG.kindBits) !== TAG.rare) {
      return { kind: 'draw', colour: value, count: this.fields[3 * index + 2] ?? 0, line };
    }
    const step = this.rare[value];
    return step && { ...step, line };
  }
}

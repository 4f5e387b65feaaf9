import type { Answer } from '../pin-chip.js';
import { UNKNOWN, type Half } from './half.js';
import { Status } from './instructions.js';
import { BUSY_PS } from './timing-table.js';

export const NO_ANSWER: Answer = { value: 0, known: 0, name: 'read' };

// A recorded read is not compared in memory that was never written, the off bit before a reset, 3E
// or 3F, the reset bit between a reset and the next access, or the busy bit from 2.5 to 60 µs after
// an access, where it depends on the chip's clock.
export function dataAnswer({ latch, recent }: Half): Answer {
  const isStale = recent.some((last) => last?.kind === 'page' || last?.kind === 'column');
  const name = isStale ? 'dummy' : 'read';
  return latch === UNKNOWN ? { ...NO_ANSWER, name } : { value: latch, known: 0xff, name };
}

/** A status read, as times since the chip became busy. */
export interface StatusRead {
  readonly risePs: number;
  readonly fallPs: number;
  readonly busyPs: number;
  readonly inReset: boolean;
}

/** The model is busy for `busyPs`, but the bit is known only where every chip's clock would agree. */
export function statusAnswer(half: Half, { risePs, fallPs, busyPs, inReset }: StatusRead): Answer {
  const isBusyKnown =
    half.hasWorked &&
    (fallPs < Math.min(BUSY_PS.shortest, busyPs) || risePs >= Math.max(BUSY_PS.longest, busyPs));
  const value =
    (risePs < busyPs ? Status.busy : 0) |
    (half.isOn ? 0 : Status.off) |
    (inReset ? Status.inReset : 0);
  const unknown =
    (isBusyKnown ? 0 : Status.busy) |
    (half.isOnKnown ? 0 : Status.off) |
    (inReset || half.hasWorked ? 0 : Status.inReset);
  return { value, known: 0xff & ~unknown, name: 'status' };
}

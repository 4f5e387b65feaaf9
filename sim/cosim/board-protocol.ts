/**
 * How a whole top level is run, in the same lines as `protocol.ts` describes.
 *
 * A request is a number of cycles and a level for each input. Every cycle but the very first begins
 * with a rising edge, and the inputs change SETTLING_PS after it.
 *
 * Whenever a watched output has changed at the end of an instant, the answer has `t`, the time in
 * picoseconds, `,`, their levels and `;`. So a glitch of no length is not seen, and a pin may change
 * at any time. The answer ends in `o` and the levels of the sampled outputs.
 */
export const SETTLING_PS = 1;

/** A bit of a port, counted from 0 at the right. */
export interface Pin {
  readonly port: string;
  readonly index: number;
}

/** How a bench is connected to a top level. */
export interface Hookup {
  readonly periodPs: number;
  readonly clock?: Pin;
  readonly inputs: readonly Pin[];
  /** A number stands for a pin that is tied to that level. */
  readonly watched: readonly (Pin | 0 | 1)[];
  readonly sampled: readonly Pin[];
}

/** For a bench that is only asked for the widths of the ports. */
export const NO_HOOKUP: Hookup = { periodPs: 1000, inputs: [], watched: [], sampled: [] };

export interface BoardAnswer {
  /** Levels are letters: 0, 1, x or z. */
  readonly changes: readonly { readonly timePs: number; readonly levels: string }[];
  /** Absent if the answer was cut short. */
  readonly sampled?: string;
}

/** The spare 0 keeps the word of levels from being empty. */
export function boardRequest(cycles: number, levels: readonly number[]): string {
  return `${cycles} ${levels.join('')}0`;
}

export function readBoardAnswer(answer: string, periodPs: number): BoardAnswer {
  const changes = new Map<number, string>();
  for (const [, time, levels = ''] of answer.matchAll(/t(\d+),([01xz]+);/g)) {
    // What an input causes at once belongs to the start of its cycle, as on the engine.
    const isInput = Number(time) % periodPs === SETTLING_PS;
    changes.set(Number(time) - (isInput ? SETTLING_PS : 0), levels);
  }
  return {
    changes: [...changes].map(([timePs, levels]) => ({ timePs, levels })),
    sampled: /o([01xz]*)$/.exec(answer.slice(answer.lastIndexOf(';') + 1))?.[1],
  };
}

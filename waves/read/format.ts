import type { Blocks } from './blocks.js';
import type { Declaration } from './declarations.js';
import type { Caveats, ReadSummary } from './recording.js';
import type { SignalState } from './signal-state.js';

/** Called when all changes at a time are in the state. False stops the reading. */
export type EndOfInstant = (timePs: number) => boolean;

/** What a file's header declares, and how to read the rest. */
export interface Format extends Caveats {
  readonly declarations: readonly Declaration[];
  readonly nets: number;
  /** `blocks` is at the start of the file. */
  readBody(blocks: Blocks, state: SignalState, endOfInstant: EndOfInstant): ReadSummary;
}

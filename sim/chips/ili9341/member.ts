import type { Findings } from '../../findings.js';
import { CommandSet } from './command-set.js';

/** A chip of the ILI9341's family, as its buses see it. */
export interface Member {
  /** Chooses the timing figures, and begins the ids of their rules. */
  readonly name: 'ili9341' | 'st7789' | 'st7735';
  commands(findings: Findings, clock: Float64Array): CommandSet;
}

export const LT24: Member = {
  name: 'ili9341',
  commands: (findings, clock) => new CommandSet(findings, clock),
};

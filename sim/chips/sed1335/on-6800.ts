import type { Findings } from '../../findings.js';
import type { ChipOptions } from '../options.js';
import { CS_N, E, PINS_6800, RD_N, RW, WR_N } from './pins.js';
import { Sed1335 } from './sed1335.js';
import { TIMING_6800 } from './timing-table.js';

/** The SED1335 strapped for a 6800 bus: E high is the 8080's read or write strobe, as RW says. */
export class Sed1335On6800 extends Sed1335 {
  readonly notes = ['The bus has E and not WR_N, so it was taken as 6800.'];
  /** While set, `drive` takes the 8080 levels that the host routines make. */
  isBypassed = false;
  /** The strobe that E stands for, while the chip is selected and E is high. */
  private strobe = 0;

  constructor(findings: Findings, options: ChipOptions) {
    super(findings, options, { timing: TIMING_6800, pins: PINS_6800 });
  }

  override drive(timePs: number, control: number, data: number): void {
    const held = this.strobe;
    super.drive(timePs, this.isBypassed ? control : this.translate(control), data);
    if (held !== 0 && control & E && held !== strobeFor(control)) this.reporter.report('rw-moved');
  }

  override assume(timePs: number, control: number, data: number): void {
    super.assume(timePs, this.translate(control), data);
  }

  private translate(control: number): number {
    const strobe = control & E ? this.strobe || strobeFor(control) : 0;
    this.strobe = control & CS_N ? 0 : strobe;
    return (control | WR_N | RD_N) & ~strobe;
  }
}

function strobeFor(control: number): number {
  return control & RW ? RD_N : WR_N;
}

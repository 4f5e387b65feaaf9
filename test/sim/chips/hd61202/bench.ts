import { Hd61202, HD61202_PINS } from '../../../../sim/chips/hd61202/index.js';
import { Findings } from '../../../../sim/findings.js';
import { coloursOf } from '../../../support/drawing.js';

export const { E, RW, DI, CS1, CS2, RESET_N } = HD61202_PINS;
export const [NS, US] = [1e3, 1e6];

/** Drives a module, or only notes the levels, with no help from the host routines. */
export class Bench {
  rows = [];
  timePs = 20 * US;
  /** From one fall of E to the next. */
  gapPs = 12 * US;
  running = RESET_N;

  constructor(options = {}) {
    this.chip = new Hd61202(new Findings(), options);
  }

  set(control, data, forPs = 0) {
    this.rows.push([this.timePs, control, data]);
    this.chip.drive(this.timePs, control, data);
    this.timePs += forPs;
    return this;
  }

  /** In a read, `data` is what a recording would show. Gives the chip's own answer. */
  access(pins, data = 0) {
    const levels = this.running | pins;
    this.timePs += this.gapPs - 800 * NS;
    this.set(levels, data, 200 * NS).set(levels | E, data, 500 * NS);
    const answer = this.chip.output(this.timePs);
    this.set(levels, data, 100 * NS);
    return answer;
  }

  command(chips, ...bytes) {
    for (const byte of bytes) this.access(chips, byte);
    return this;
  }

  data(chips, ...bytes) {
    return this.command(chips | DI, ...bytes);
  }

  reads(chips, ...recorded) {
    return recorded.map((byte) => this.access(chips | DI | RW, byte));
  }

  start() {
    return this.command(CS1 | CS2, 0x3f, 0xc0, 0xb8, 0x40);
  }

  rules() {
    this.chip.finish(this.timePs);
    return named(this.chip.findings.list());
  }
}

export const named = (findings) =>
  findings.map(({ rule, severity }) => `${severity} ${rule.replace('hd61202/', '')}`);

/** The lit dots as `x,y`, row by row. */
export const dots = (screen) =>
  [...coloursOf(screen)].flatMap((colour, at) =>
    colour > 0x800000 ? [`${at % 128},${at >> 7}`] : [],
  );

import type { Chip } from '../chip.js';
import { NS } from '../timing/table.js';
import type { Hd61202Options } from './hd61202.js';
import { CS1, CS2, DI, E, RESET_N, RW, selection, selectsOf, type SelectLevel } from './pins.js';
import { BUSY_PS, OUTPUT_NS } from './timing-table.js';

export type Hd61202Side = 'left' | 'right' | 'both';

const [SETUP_PS, HIGH_PS, HOLD_PS] = [200 * NS, 600 * NS, 400 * NS];
const RESET_PS = 2000 * NS;

/** A processor's 6800 bus cycles. It waits out each chip's busy time, so it need not poll. */
export class Hd61202Bus {
  timePs = 0;
  private readonly select: SelectLevel;
  private readonly chips: number;
  private readonly busyPs: number;
  private readonly readyPs = new Map<number, number>();
  private value = 0;

  constructor(
    private readonly chip: Pick<Chip, 'drive' | 'output'>,
    { chips = 2, select = 'high', busyPs = BUSY_PS.at250kHz }: Hd61202Options = {},
  ) {
    this.chips = chips;
    this.select = select;
    this.busyPs = busyPs;
  }

  wait(durationPs: number): void {
    this.timePs += durationPs;
  }

  reset(): void {
    this.hold(selection(0, this.select, this.chips), RESET_PS);
    this.hold(selection(0, this.select, this.chips) | RESET_N, RESET_PS);
  }

  command(side: Hd61202Side, ...instructions: readonly number[]): void {
    for (const byte of instructions) this.cycle(side, 0, byte);
  }

  data(side: Hd61202Side, ...bytes: readonly number[]): void {
    for (const byte of bytes) this.cycle(side, DI, byte);
  }

  /** One data read, which gives the byte that the read before it fetched, if that is known. */
  read(side: Hd61202Side): number | undefined {
    return this.cycle(side, DI | RW);
  }

  /** Reads the status at once, busy or not. */
  status(side: Hd61202Side): number | undefined {
    return this.cycle(side, RW);
  }

  private cycle(side: Hd61202Side, kind: number, byte = this.value): number | undefined {
    const selects = { left: [CS1], right: [CS2], both: selectsOf(this.chips) }[side];
    const chips = kind === RW ? [] : selects;
    const readyPs = Math.max(...chips.map((chip) => this.readyPs.get(chip) ?? -Infinity));
    this.timePs = Math.max(this.timePs, readyPs);
    const selected = selects.reduce((pins, pin) => pins | pin, 0);
    const levels = RESET_N | kind | selection(selected, this.select, this.chips);
    const accessPs = OUTPUT_NS.access * NS;
    this.value = byte;
    this.hold(levels, SETUP_PS);
    this.hold(levels | E, accessPs);
    const answer = kind & RW ? this.chip.output(this.timePs) : undefined;
    // The chip's answer is put on the lines, so that traces show it.
    if (answer !== undefined) {
      this.value = answer;
      this.hold(levels | E, 0);
    }
    this.wait(HIGH_PS - accessPs);
    for (const chip of chips) this.readyPs.set(chip, this.timePs + this.busyPs);
    this.hold(levels, HOLD_PS);
    return answer;
  }

  private hold(levels: number, durationPs: number): void {
    this.chip.drive(this.timePs, levels, this.value);
    this.timePs += durationPs;
  }
}

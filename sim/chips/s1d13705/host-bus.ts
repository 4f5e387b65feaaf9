import { BHE_N, CS_N, IDLE, RD_N, RESET_N, WAIT_N, WE_N } from './pins.js';
import type { S1d13705 } from './s1d13705.js';

const SET_UP_PS = 10_000;
/** How soon the chip's WAIT# shows on the pins. */
const WAIT_DELAY_PS = 10_000;
/** The chip asks for one. */
const CLOCKS_AFTER_WAIT = 1.5;
const HOLD_PS = 10_000;
const GAP_PS = 10_000;
const RESET_PS = 1_000_000;

/** A processor's side of the bus. It learns WAIT# and read data from the chip, and shows both. */
export class S1d13705Bus {
  timePs = 0;
  private address = 0;
  private data = 0;

  /** A `narrow` host has one 8-bit port, joined to both lanes, and moves a word as two bytes. */
  constructor(
    private readonly chip: S1d13705,
    private readonly narrow: boolean = false,
  ) {}

  reset(): void {
    this.hold(IDLE & ~RESET_N, RESET_PS);
    this.hold(IDLE, RESET_PS);
  }

  writeByte(address: number, value: number): void {
    this.data = this.narrow ? value * 0x101 : value << ((address & 1) * 8);
    this.access(WE_N, address, address % 2 === 1);
  }

  /** The low byte goes to `address`, which is even. */
  writeWord(address: number, value: number): void {
    if (this.narrow) {
      this.writeByte(address, value & 0xff);
      this.writeByte(address + 1, value >> 8);
    } else {
      this.data = value;
      this.access(WE_N, address, true);
    }
  }

  /** Undefined if the byte has no specified value. */
  readByte(address: number): number | undefined {
    const word = this.access(RD_N, address, address % 2 === 1);
    return word === undefined ? undefined : (word >> ((address & 1) * 8)) & 0xff;
  }

  private access(strobe: number, address: number, hasHighByte: boolean): number | undefined {
    const { chip } = this;
    const selected = IDLE & ~CS_N & ~(hasHighByte ? BHE_N : 0);
    const active = selected & ~strobe;
    this.address = address;
    this.hold(selected, SET_UP_PS);
    this.hold(active, WAIT_DELAY_PS);
    if (chip.readyPs > this.timePs) this.hold(active & ~WAIT_N, chip.readyPs - this.timePs);
    const answer = strobe === RD_N ? chip.output(this.timePs) : undefined;
    if (answer !== undefined) this.data = this.narrow ? answer | swapped(answer) : answer;
    this.hold(active, Math.ceil(CLOCKS_AFTER_WAIT * chip.busClockPs));
    this.hold(selected, HOLD_PS);
    this.hold(selected | CS_N, GAP_PS);
    return answer;
  }

  private hold(control: number, durationPs: number): void {
    this.chip.drive(this.timePs, control, this.data, this.address);
    this.timePs += durationPs;
  }
}

function swapped(word: number): number {
  return ((word << 8) | (word >> 8)) & 0xffff;
}

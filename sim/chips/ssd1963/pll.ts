import { US } from '../timing/table.js';
import { Op } from './commands.js';
import type { Registers } from './registers.js';
import type { Ssd1963Reporter } from './rules.js';

export const LOCK_PS = 100 * US;
const RUN = 1;
const USE = 2;
const APPLY = 4;

/** What the settings make of the reference clock. */
export interface Clocks {
  readonly systemHz: number;
  readonly pixelHz: number;
  readonly frameHz: number;
}

/** The PLL, and the order in which the datasheet wants it brought up. */
export class Pll {
  inUse = false;
  /** It has become the system clock, and no 01 has followed. */
  private awaitsReset = false;
  private startedPs: number | undefined;
  private ratio: { multiplier: number; divider: number } | undefined;

  constructor(
    private readonly referenceHz: number,
    private readonly registers: Registers,
    private readonly reporter: Ssd1963Reporter,
  ) {}

  reset(): void {
    this.inUse = this.awaitsReset = false;
    this.startedPs = this.ratio = undefined;
  }

  /** Undefined while it may have locked but need not have. */
  get isLocked(): boolean | undefined {
    if (this.startedPs === undefined) return false;
    return this.reporter.nowPs - this.startedPs >= LOCK_PS || undefined;
  }

  get clocks(): Clocks {
    const { registers } = this;
    const systemHz = this.inUse ? this.outputHz : this.referenceHz;
    const [high, middle, low] = [0, 1, 2].map((index) => registers.byte(Op.pixelClock, index));
    const fraction = (((high ?? 0) & 15) << 16) | ((middle ?? 0) << 8) | (low ?? 0);
    const pixelHz = (systemHz * (fraction + 1)) / 2 ** 20;
    const total = (opcode: number): number => registers.pair(opcode, 0) + 1;
    return { systemHz, pixelHz, frameHz: pixelHz / total(Op.lineTiming) / total(Op.frameTiming) };
  }

  /** Hears of each command that is carried out. */
  command(opcode: number): void {
    const isOwn = opcode === Op.nop || (opcode >= Op.pll && opcode <= Op.deepSleep);
    if (!this.awaitsReset || isOwn) return;
    this.awaitsReset = false;
    if (opcode !== Op.softReset) this.reporter.report('pll-no-reset', opcode);
  }

  /** E2 has all its parameters. */
  takeRatio(): void {
    const byte = (index: number): number => this.registers.byte(Op.pllRatio, index);
    if (!(byte(2) & APPLY)) return;
    this.ratio = { multiplier: byte(0) + 1, divider: (byte(1) & 31) + 1 };
    if (this.inUse) this.checkRange();
  }

  /** The parameter of E0. */
  control(value: number): void {
    const { reporter, inUse } = this;
    this.startedPs = value & RUN ? (this.startedPs ?? reporter.nowPs) : undefined;
    this.inUse = (value & USE) !== 0;
    if (!this.inUse) {
      this.awaitsReset = false;
      return;
    }
    const runningPs = reporter.nowPs - (this.startedPs ?? reporter.nowPs);
    if (runningPs < LOCK_PS) reporter.report('pll-wait', runningPs);
    if (inUse) return;
    this.awaitsReset = true;
    if (!this.ratio) reporter.report('pll-unset');
    this.checkRange();
  }

  private get vcoHz(): number {
    return this.referenceHz * (this.ratio?.multiplier ?? 46);
  }

  private get outputHz(): number {
    return this.vcoHz / (this.ratio?.divider ?? 4);
  }

  private checkRange(): void {
    const { vcoHz, outputHz, referenceHz, reporter } = this;
    if (vcoHz < 250e6 || vcoHz > 800e6) reporter.report('vco-range', vcoHz, referenceHz);
    if (outputHz < 1e6 || outputHz > 110e6) reporter.report('system-clock', outputHz, referenceHz);
  }
}

import { formatTime } from '../../../waves/time.js';
import { MS, US } from '../timing/table.js';
import { Waits, type Wait } from '../timing/waits.js';
import { Op } from './commands.js';
import type { Registers } from './registers.js';
import type { Ili9341Reporter } from './rules.js';

export const RESET_FILTER_PS = 5 * US;
export const RESET_PULSE_PS = 10 * US;

const anyCommand = (id: string, after: string): Wait => ({ id, after, ps: 5 * MS });
const oneCommand = (id: string, after: string, opcode: number): Wait => ({
  id,
  after,
  opcode,
  ps: 120 * MS,
});

/** Datasheet sections 15.4, 8.2.2, 8.2.11 and 8.2.12. */
const RESET = anyCommand('reset-wait', 'LCD_RESET_N rose');
const RESET_TO_WAKE = oneCommand('reset-to-wake', 'LCD_RESET_N rose', Op.sleepOut);
const SOFT_RESET = anyCommand('soft-reset-wait', '01 (reset)');
const SOFT_RESET_TO_WAKE = oneCommand('soft-reset-to-wake', '01 (reset)', Op.sleepOut);
const WAKE = anyCommand('wake-wait', '11 (sleep out)');
const WAKE_TO_SLEEP = oneCommand('wake-to-sleep', '11 (sleep out)', Op.sleepIn);
const WAKE_TO_RESET = oneCommand('wake-to-reset', '11 (sleep out)', Op.softReset);
const SLEEP = anyCommand('sleep-wait', '10 (sleep in)');
const SLEEP_TO_WAKE = oneCommand('sleep-to-wake', '10 (sleep in)', Op.sleepOut);

// prettier-ignore
export const POWER_RULES = ['reset-pulse', ...[RESET, RESET_TO_WAKE, SOFT_RESET, SOFT_RESET_TO_WAKE,
  WAKE, WAKE_TO_SLEEP, WAKE_TO_RESET, SLEEP, SLEEP_TO_WAKE].map(({ id }) => id)];

/** Reset and sleep, and the waits that follow them. */
export class Power {
  readonly waits: Waits;
  private resetFellPs = 0;

  constructor(
    private readonly registers: Registers,
    private readonly reporter: Ili9341Reporter,
  ) {
    this.waits = new Waits(reporter);
  }

  resetFell(timePs: number = this.reporter.nowPs): void {
    this.resetFellPs = timePs;
  }

  /** Returns whether the pulse was long enough to reset the chip. */
  resetRose(): boolean {
    const lowPs = this.reporter.nowPs - this.resetFellPs;
    const resets = lowPs >= RESET_FILTER_PS;
    if (lowPs < RESET_PULSE_PS) {
      this.reporter.describe('reset-pulse', 'warning', () => ({
        text:
          `got LCD_RESET_N low for ${formatTime(lowPs)}, expected at least ${formatTime(RESET_PULSE_PS)}, ` +
          `so the chip ${resets ? 'may not reset' : 'ignores it'}. Hold it low for longer.`,
        signal: 'LCD_RESET_N',
        sincePs: this.resetFellPs,
      }));
    }
    if (resets) {
      this.registers.reset('hardware');
      this.waits.cancelAll();
      this.waits.start(RESET, RESET_TO_WAKE);
    }
    return resets;
  }

  softReset(): void {
    this.waits.start(this.settling(SOFT_RESET));
    if (this.registers.awake) this.waits.start(SOFT_RESET_TO_WAKE);
    this.registers.reset('software');
  }

  sleepOut(): void {
    if (!this.registers.awake) this.waits.start(this.settling(WAKE), WAKE_TO_SLEEP, WAKE_TO_RESET);
    this.registers.awake = this.registers.hasWoken = true;
  }

  sleepIn(): void {
    if (this.registers.awake) this.waits.start(this.settling(SLEEP), SLEEP_TO_WAKE);
    this.registers.awake = false;
  }

  private settling(wait: Wait): Wait {
    return { ...wait, ps: this.registers.model.settleMs * MS };
  }
}

import { IDLE, ili9341On, type BusName, type Panel } from '../chips/index.js';
import type { Findings } from '../findings.js';
import { Dimmer } from '../recording/index.js';
import { TAP, type Listener } from './backend.js';
import type { SerialReceiver } from './serial.js';

/** Outputs mean nothing until a reset has passed its synchroniser, and the registers behind it. */
export const POWER_UP_CYCLES = 16;
const PANEL_MASK = 2 ** TAP.panelBits - 1;

/** What the tapped outputs are wired to: the LT24 with its backlight, and the serial receiver. */
export class Peripherals implements Listener {
  readonly panel: Panel;
  readonly backlight = new Dimmer();
  /** The last word, and whether the panel has been shown one. */
  private word = 0;
  private isPowered = false;

  constructor(
    readonly findings: Findings,
    private readonly periodPs: number,
    readonly receiver: SerialReceiver,
    bus: BusName = '8080-16',
  ) {
    this.panel = ili9341On(bus).create(findings, {});
  }

  /** The levels of the panel's one-bit pins. */
  get control(): number {
    return this.word & IDLE;
  }

  taps(rows: Int32Array, first: number, end: number, origin: number): void {
    const { periodPs } = this;
    let kept = first;
    for (let at = first; at < end; at += 2) {
      const [cycle, word] = [rows[at] ?? 0, rows[at + 1] ?? 0];
      const changed = word ^ this.word;
      this.word = word;
      if (!this.isPowered) continue;
      if (changed > PANEL_MASK) this.changeOthers(origin + cycle, changed);
      if ((changed & PANEL_MASK) === 0) continue;
      rows[kept++] = cycle;
      rows[kept++] = word & PANEL_MASK;
    }
    if (kept > first)
      this.panel.driveRows({ rows, first, end: kept, originPs: origin * periodPs, periodPs });
  }

  /** Until this is called, the outputs go nowhere. */
  powerUp(cycle: number): void {
    this.isPowered = true;
    this.panel.assume(cycle * this.periodPs, this.word, this.word >> 5);
    this.changeOthers(cycle, ~0);
  }

  private changeOthers(cycle: number, changed: number): void {
    const level = (bit: number): number => (this.word >> bit) & 1;
    if ((changed >> TAP.backlight) & 1)
      this.backlight.change(cycle * this.periodPs, level(TAP.backlight));
    if ((changed >> TAP.serialOut) & 1) this.receiver.change(cycle, level(TAP.serialOut));
  }
}

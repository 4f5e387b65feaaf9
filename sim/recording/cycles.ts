import { LEVEL } from '../contract/index.js';
import type { Wiring } from './find-pins.js';
import { PORTS } from './find-ports.js';
import { Levels, type Listener, type Placement, type Selection } from './scan.js';

const slots: Readonly<Record<string, number | undefined>> = LEVEL;
/** The ports are where the monitor has them, and the clock comes after. */
export const CLOCK = Math.max(...PORTS.map(({ name }) => slots[name] ?? 0)) + 1;
const { RESET_L, LCD_WR_N, LCD_CS_N } = LEVEL;

export const PORT_PLACES: readonly Placement[] = PORTS.map(({ name, width }) => {
  return { name, width, slot: slots[name] ?? CLOCK, shift: 0, idle: 1 };
});

/** Cuts LCD_CTRL's ports into cycles, each with the levels just before the edge that ends it. */
export abstract class Cycles implements Listener {
  /** During `cycle`, these are the levels from the edge on. */
  readonly levels: Levels;
  protected readonly values = new Int32Array(CLOCK + 1);
  protected readonly unknown = new Int32Array(CLOCK + 1);
  /** Twice or more in one cycle is a pulse that no edge sees. */
  protected resetChanges = 0;
  private startPs = NaN;

  constructor(
    readonly wiring: Wiring,
    selection: Selection,
  ) {
    this.levels = new Levels(selection, wiring, PORT_PLACES);
  }

  changed(timePs: number): void {
    const { values, unknown } = this;
    const now = this.levels;
    if (Number.isNaN(this.startPs)) {
      this.startPs = timePs;
    } else if (now.values[CLOCK] === 1 && values[CLOCK] === 0 && unknown[CLOCK] === 0) {
      this.cycle(this.startPs, timePs);
      this.startPs = timePs;
      this.resetChanges = 0;
    }
    if (now.values[RESET_L] !== values[RESET_L]) this.resetChanges++;
    for (let left = now.changes; left !== 0; left &= left - 1) {
      const slot = 31 - Math.clz32(left & -left);
      values[slot] = now.values[slot] ?? 0;
      unknown[slot] = now.unknown[slot] ?? 0;
    }
  }

  protected abstract cycle(startPs: number, endPs: number): void;

  protected is(slot: number, level: number): boolean {
    return this.values[slot] === level && this.unknown[slot] === 0;
  }

  protected get isStrobing(): boolean {
    return this.is(LCD_WR_N, 0) || this.is(LCD_CS_N, 0);
  }
}

import type { BusWord, Chip, PinDefinition } from '../chips/index.js';
import type { Wiring } from './find-pins.js';
import { linesOf } from './names.js';
import { ResetBounces } from './reset-bounces.js';
import { Levels, type Listener, type Placement, type Selection } from './scan.js';

export const CONTROL = 0;
export const DATA = 1;
const ADDRESS = 2;

export function placePins(pins: readonly PinDefinition[]): Placement[] {
  return pins.map(({ name, width, drives, idle }) => {
    if (typeof drives === 'number')
      return { name, width, idle, slot: CONTROL, shift: Math.log2(drives) };
    return { name, width, idle, slot: drives === 'data' ? DATA : ADDRESS, shift: 0 };
  });
}

/** The lines of a bus that were not recorded, as a mask. */
export function missingLines(pin: PinDefinition | undefined, wiring: Wiring): number {
  const wire = pin && wiring.get(pin.name);
  return wire ? (2 ** pin.width - 1) & ~linesOf(wire) : 0;
}

/** Puts a recording's levels on a chip's pins. */
export class ChipDriver implements Listener {
  readonly levels: Levels;
  /** Hears of each transfer. A read has the value that was recorded. */
  onWord: Chip['onWord'] = undefined;
  /** Reads in which nothing drove the bus, as in a simulation with no panel. */
  unanswered = 0;
  readonly resets: ResetBounces;
  /** The control pins that had no level when a word was taken, and had never had one. */
  undriven = 0;
  /** The control pins that have had a level. */
  driven = 0;
  private started = false;
  private inBounce = false;
  private held = 0;
  private heldFloating = 0;
  private readonly missing: number;
  private readonly recorded: number;

  /** Changes up to `quietUntilPs` are not edges, only levels. The chip is spared `bouncesPs`. */
  constructor(
    private readonly chip: Chip,
    pins: readonly PinDefinition[],
    wiring: Wiring,
    selection: Selection,
    private readonly quietUntilPs: number = -Infinity,
    private readonly bouncesPs: ReadonlySet<number> = new Set(),
  ) {
    this.levels = new Levels(selection, wiring, placePins(pins));
    const data = pins.find(({ drives }) => drives === 'data');
    this.missing = missingLines(data, wiring);
    this.recorded = (2 ** (data?.width ?? 0) - 1) & ~this.missing;
    this.resets = new ResetBounces(pins);
    chip.compareReads = true;
    chip.onWord = (word) => {
      this.resets.word();
      this.undriven |= ~this.driven;
      if (word.kind === 'read') this.read(word);
      else this.onWord?.(word);
    };
  }

  changed(timePs: number): void {
    const { chip } = this;
    const { values, unknown, floating } = this.levels;
    const [control, data, address] = [
      this.debounced(timePs, values[CONTROL] ?? 0, unknown[CONTROL] ?? 0),
      values[DATA] ?? 0,
      values[ADDRESS] ?? 0,
    ];
    chip.setUndefined(unknown[CONTROL] ?? 0, unknown[DATA] ?? 0, unknown[ADDRESS] ?? 0);
    if (this.started && timePs > this.quietUntilPs) chip.drive(timePs, control, data, address);
    else chip.assume(timePs, control, data, address);
    this.started = true;
    this.driven |= ~(unknown[CONTROL] ?? 0);
    this.held = data;
    this.heldFloating = floating[DATA] ?? 0;
  }

  private debounced(timePs: number, control: number, unknown: number): number {
    const { mask, idle } = this.resets;
    this.resets.follow(timePs, control, unknown);
    this.inBounce = (control & mask) !== idle && (this.inBounce || this.bouncesPs.has(timePs));
    return this.inBounce ? control ^ mask : control;
  }

  /** The chip compares a read just after announcing it, so there is time to call that off. */
  private read(word: BusWord): void {
    if (word.startPs !== undefined) {
      if (word.unanswered) this.unanswered++;
      this.onWord?.(word);
      return;
    }
    const isAnswered = this.heldFloating !== this.recorded;
    if (!isAnswered) this.unanswered++;
    this.chip.compareReads = isAnswered && (word.value & this.missing) === 0;
    this.onWord?.({ ...word, value: this.held });
  }
}

import type { Shape, Size } from '../script/index.js';
import type { Chip } from './chip.js';
import type { ChipOptions } from './options.js';

/** A processor's routines for one chip. They reach it through its pins alone. */
export interface Host {
  /** The host's own time, which passes as it works. */
  readonly timePs: number;
  /** Resets the chip and sets it up, keeping every wait. */
  init(): void;
  /** Draws the part of a shape that is on the screen. */
  draw(shape: Shape): void;
  wait(durationPs: number): void;
}

/** How scripts and a demo are drawn on a chip that LCD_CTRL does not drive. */
export interface HostDefinition<Routines extends Host = Host> {
  readonly screen: Size;
  /** A host at time 0. To trace it, the bench replaces the chip's `drive`. */
  create(chip: Chip, options: ChipOptions): Routines;
  /** Draws the demo, after `init`. */
  demo(host: Routines): void;
}

import type { Trace } from '../../waves/trace.js';
import type { Findings } from '../findings.js';
import type { BusName, Panel } from './bus.js';
import type { BusWord, Chip } from './chip.js';
import type { HostDefinition } from './host.js';
import type { ChipOptions, OptionTable } from './options.js';

export type { ChipOptions };

/** A pin or a bus, as it is looked for in a recording. */
export interface PinDefinition {
  /** As findings and diagrams name it. */
  readonly name: string;
  /** Matches its other names, and its short keys in `--map`, as `bareName` leaves them. */
  readonly spelling: RegExp;
  /** Names that often mean something else, and so are tried last. */
  readonly looseSpelling?: RegExp;
  /** Its bit in `control`, or the bus that it is. */
  readonly drives: number | 'data' | 'address';
  readonly width: number;
  /** A bus is of some use with only this many of its low lines. All of them by default. */
  readonly fewestLines?: number;
  /** The level that it has when it was not recorded. A pin without one must be recorded. */
  readonly idle?: number;
  /** For a strobe, the level at which it is active. */
  readonly strobesAt?: 0 | 1;
  /** A reset is active when it is not idle. Only with a read strobe does the chip drive the bus. */
  readonly role?: 'reset' | 'read';
  /** For a reset, the shortest pulse that is sure to work. */
  readonly pulsePs?: number;
}

/** What a recording holds before its first pixel. */
export interface Opening {
  readonly words: readonly BusWord[];
  /** The longest reset pulse: 0 if there is none, and Infinity if the recording begins in one. */
  readonly resetPs: number;
}

/** What a chip's bus decides. */
export interface Strapping extends Pick<ChipDefinition, 'pins' | 'hasContract' | 'setUp'> {
  readonly bus: BusName;
  create(findings: Findings, options: ChipOptions): Panel;
}

/** All that the rest of the program knows about a kind of chip. */
export interface ChipDefinition {
  /** The value of `--chip`, and the start of its rules' ids. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly pins: readonly PinDefinition[];
  /** For a chip with a choice of buses: the one that `pins` are for, and all of them. */
  readonly bus?: BusName;
  readonly buses?: Readonly<Record<BusName, Strapping>>;
  /** The same chip with other pins, to be taken when a recording has them. */
  readonly variants?: readonly ChipDefinition[];
  /** The ids of its own rules, after its name and but for the timing limits. */
  readonly rules: readonly string[];
  readonly options?: OptionTable;
  /** The routines that `run --chip` draws with. */
  readonly host?: HostDefinition;
  /** Whether it is the chip that LCD_CTRL drives, so that the contract may apply. */
  readonly hasContract?: boolean;
  /** The chip as it powers up. Every option has a value. */
  create(findings: Findings, options: ChipOptions): Chip;
  /** Whether a word is a command that a host would send, and so unlikely to be noise. */
  isMeant(word: BusWord): boolean;
  /** Leaves out of a trace of its pins what would only clutter a diagram. */
  readonly tidy?: (trace: Trace) => Trace;
  readonly setUp: {
    /** To follow "the state left by". */
    readonly name: string;
    /** Takes a new chip through its usual set-up, which is over by `donePs`. */
    run(chip: Chip, donePs: number, options: ChipOptions): void;
    /** Whether the recording has the reset or the initialisation itself. */
    isIn(opening: Opening): boolean;
  };
}

import type { SignalInfo, TraceSink } from '../../waves/trace.js';
import type { Ili9341 } from '../chips/index.js';
import type { Findings } from '../findings.js';

/** Where each of LCD_CTRL's inputs is in `Rig.ports`. */
export const PORT = {
  RESET_L: 0,
  LCD_Init_Done: 1,
  OP_SETCURSOR: 2,
  XCOL: 3,
  YROW: 4,
  OP_DRAWCOLOUR: 5,
  RGB: 6,
  NUM_PIX: 7,
} as const;

/** Cycle 0 is the script's first. Before it come two clocks of reset and two of initialisation. */
export const FIRST_CYCLE = -4;

export interface RigOptions {
  readonly periodPs: number;
  readonly findings: Findings;
  readonly panel?: Ili9341;
  /** Sends the changes of these signals to `sink`, from `fromCycle` on. */
  readonly probe?: {
    readonly signals: readonly SignalInfo[];
    readonly sink: TraceSink;
    readonly fromCycle: number;
  };
  /** The rig halts before this cycle. */
  readonly lastCycle?: number;
  /** Called now and then in a long run. */
  readonly onProgress?: (cycle: number) => void;
}

/** A design on the bench, with the contract watching its ports and the panel on its bus. */
export interface Rig {
  readonly ports: Int32Array;
  /** The next cycle to be simulated. */
  readonly cycle: number;
  /** Nothing more will be simulated: the design hangs, or the last cycle is reached. */
  readonly halted: boolean;
  /** The last operation will never end, though it broke no rule. Cleared by the caller. */
  abandoned: boolean;
  /** Runs `cycles` cycles with the ports held, or fewer if an operation ends, and says if so. */
  advance(cycles: number): boolean;
  isBusy(): boolean;
  /** Brings the panel and the probe up to `cycle`. They may lag until this is called. */
  flush(): void;
}

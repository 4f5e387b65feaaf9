import type { Findings } from '../findings.js';
import type { Level, PortBit } from './wiring/ports.js';
import type { Wiring } from './wiring/wiring.js';

/** The outputs whose every change matters, packed as `Ili9341.driveRows` takes them, and two more. */
export const TAP = { panelBits: 23, backlight: 23, serialOut: 24 } as const;
const DATA_LINES = 18;

/** What each bit of the tapped word is, from bit 0: an output, or the level of a pin that has none. */
export function tapsOf({ panel, serialOut }: Wiring): (PortBit | Level)[] {
  const line = (pin: string, otherwise: PortBit | Level = 1): PortBit | Level =>
    panel.get(pin)?.[0] ?? otherwise;
  const data = panel.get('LCD_DATA') ?? panel.get('LCD_SDA') ?? [];
  return [
    line('LCD_CS_N', 0),
    line('LCD_WR_N', line('LCD_SCL')),
    ...['LCD_RS', 'LCD_RD_N', 'LCD_RESET_N'].map((pin) => line(pin)),
    ...Array.from({ length: DATA_LINES }, (_, at) => data[at] ?? 0),
    line('LCD_ON'),
    serialOut ?? 1,
  ];
}

/** What a back end tells the board as it runs. Cycles count from 0 at power-up. */
export interface Listener {
  readonly findings: Findings;
  /**
   * The tapped word, at least whenever it changes. Cells `first` to `end` are pairs: a cycle, counted
   * from `origin`, and the word in that cycle. The listener may overwrite them.
   */
  taps(rows: Int32Array, first: number, end: number, origin: number): void;
}

/** An FSM's present state. */
export interface FsmState {
  /** Its path, such as `drawing.state`. */
  readonly name: string;
  readonly state: string;
}

/** An LCD_CTRL that was found inside the design. */
export interface InnerController {
  readonly instance: string;
  /** How many have ended under the contract's eye. */
  readonly operations: number;
  /** Why the contract does not apply, if it does not. */
  readonly unchecked?: string;
}

/** What can be driven. Inputs start at 0, and registers as on an FPGA that has just been configured. */
export interface Driven {
  /** Holds from the next cycle on. */
  set(input: PortBit, level: Level): void;
  /** Runs this many cycles with the inputs held. The listener has seen them all when it returns. */
  run(cycles: number): void;
  /** Ends whatever was started for it. */
  close?(): void;
}

/** A running design: on the engine, or under a simulator. */
export interface Backend extends Driven {
  /** An LED, a segment or a pin of the panel, now. Undefined if nothing drives it. */
  read(output: PortBit): Level | undefined;
  states?(): FsmState[];
  controllers?(): InnerController[];
  /** A copy in the present state that nobody listens to. */
  fork?(): Trial;
}

/** For finding out what an input does. */
export interface Trial extends Driven {
  registers(): number[];
  /** The share of the registers that the next edge overwrites, whatever they hold. */
  overwritten(): number;
}

/** A design, ready to be powered up any number of times. */
export interface Machine {
  /** For the user: what runs it, and why, if that is not the engine. */
  readonly decisions: readonly string[];
  /** Scales the waits for a screen that does not change. Below 1 for a slow machine. */
  readonly patience?: number;
  open(listener: Listener): Backend;
  /** A copy at power-up that nobody listens to. Without it, resets are guessed. */
  readonly trial?: () => Trial;
  /** Whether an input goes anywhere. */
  reads?(input: PortBit): boolean;
  /** A run that streams a VCD, and ends it when closed. */
  trace?(write: (chunk: string) => void): Driven;
}

export type MachineMaker = (wiring: Wiring, periodPs: number) => Machine;

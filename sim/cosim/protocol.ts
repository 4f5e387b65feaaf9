/**
 * How the bench talks to an HDL simulator, over its standard input and output.
 *
 * A request is a line of numbers: the most cycles to run, and the level of each of REQUEST_PORTS;
 * a lone 0 moves on to the next instance. The simulator applies the levels 1 ns after a rising edge, and samples the outputs
 * just before each of the following ones. It stops early after a cycle in which a DONE rises,
 * and answers only when the edge that ends the last cycle has acted, so that a crash there is its own.
 *
 * It answers in lines that hold MARK, and then for each cycle:
 *   `d` and 16 levels   LCD_DATA, if it changed
 *   `c` and 5 levels    CONTROL_PORTS, if any changed
 *   `m`, `s`, `r`, `v`  LCD_WR_N, LCD_CS_N, LCD_RS or LCD_DATA was different at the falling edge
 *   `p`, `q`            so was DONE_CURSOR or DONE_COLOUR
 *   `.`                 the end of the cycle
 *   `*`, a number, `,`  that many cycles with no change
 * The last line ends in `!`. At start-up there is one line of `w` and each port's width.
 *
 * A simulation holds many instances of the design, and each case takes the next. So every case
 * starts from power-up, as a replay will, without the cost of starting a process.
 */
export const MARK = '@lcdsim ';
export const INSTANCES = 100;
export const TESTBENCH = 'lcdsim_bench';
/** A line is sent about this often, which also shows that the simulator is alive. */
export const LINE_CHARACTERS = 1000;

export const REQUEST_PORTS = [
  'RESET_L',
  'LCD_Init_Done',
  'OP_SETCURSOR',
  'XCOL',
  'YROW',
  'OP_DRAWCOLOUR',
  'RGB',
  'NUM_PIX',
] as const;
export const CONTROL_PORTS = [
  'LCD_CS_N',
  'LCD_WR_N',
  'LCD_RS',
  'DONE_CURSOR',
  'DONE_COLOUR',
] as const;

/** For each of CONTROL_PORTS, the letter that says it was different at the falling edge. */
export const HALF_LETTERS = ['s', 'm', 'r', 'p', 'q'] as const;

/** The simulator ended, or stopped answering. */
export class SimulatorFailure extends Error {
  constructor(
    readonly kind: 'crash' | 'stuck',
    message: string,
    /** The part of the answer that came before. */
    readonly partial: string = '',
  ) {
    super(message);
  }
}

/** One instance of the design, fresh from power-up. */
export interface Device {
  /** `levels` are those of REQUEST_PORTS. Gives the answer without its marks. */
  run(cycles: number, levels: ArrayLike<number>): string;
  /** What the design's assertions of severity error have said since the last call. */
  takeAssertions(): string[];
}

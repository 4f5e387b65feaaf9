import type { Shape } from './draw/shapes.js';
import type { DriveStep, Handshake, PortInputs, ResetStep, WaitStep } from './steps.js';

// Operations share their handshake, which keeps a script of a million of them small.
interface CursorCommand {
  readonly kind: 'cursor';
  readonly x: number;
  readonly y: number;
  readonly handshake: Handshake;
}

interface DrawCommand {
  readonly kind: 'draw';
  /** RGB565. */
  readonly colour: number;
  readonly count: number;
  readonly handshake: Handshake;
}

/** Many plain operations on successive lines, two values each. */
export interface Operations {
  readonly kind: 'operations';
  readonly values: number[];
}

/** One line of a script. Shapes are kept whole, in 24-bit colour, so that any chip can draw them. */
export type Command = (
  CursorCommand | DrawCommand | Operations | WaitStep | ResetStep | DriveStep | Shape
) & {
  readonly line: number;
};

export interface ScriptDesign {
  /** For VHDL and Verilog, as `--top` and `--map` give them. */
  readonly top?: string;
  readonly map?: Readonly<Record<string, string>>;
  /** As the script spells them, or absolute paths from `loadScript`. */
  readonly files: readonly string[];
}

export interface Script {
  /** The name that messages give. */
  readonly file: string;
  /** @internal */
  readonly commands: readonly Command[];
  /** Each image that was read: as the script spells it, or the absolute path from `loadScript`. */
  readonly imagePaths: readonly string[];
  /** What its `design` command names. Reading a script does not load that. */
  readonly design?: ScriptDesign;
  /** @internal The line of that command. */
  readonly designLine?: number;
}

/** A range of whole numbers, with what to call one that is too large. */
export interface Range {
  readonly least: number;
  readonly most: number;
  /** Completes "X is 300, …". */
  readonly excess: string;
}

/** What a script draws on, as far as parsing must know: the coordinates that it can be given. */
export interface Target {
  readonly x: Range;
  readonly y: Range;
}

function port(name: keyof PortInputs, bits: number): Range {
  const excess = `too wide for the ${bits}-bit port ${name}`;
  return { least: 0, most: 2 ** bits - 1, excess };
}

export const PORTS: Readonly<Record<keyof PortInputs, Range>> = {
  RESET_L: port('RESET_L', 1),
  LCD_Init_Done: port('LCD_Init_Done', 1),
  OP_SETCURSOR: port('OP_SETCURSOR', 1),
  XCOL: port('XCOL', 8),
  YROW: port('YROW', 9),
  OP_DRAWCOLOUR: port('OP_DRAWCOLOUR', 1),
  RGB: port('RGB', 16),
  NUM_PIX: port('NUM_PIX', 17),
};

export const PORT_NAMES = Object.keys(PORTS) as readonly (keyof PortInputs)[];

export const LCD_CTRL_TARGET: Target = { x: PORTS.XCOL, y: PORTS.YROW };

const ANY_SCREEN: Range = { least: 0, most: 4095, excess: 'past the limit' };
export const HOST_TARGET: Target = { x: ANY_SCREEN, y: ANY_SCREEN };

export const HANDSHAKE_FLAGS = ['pulse', 'late', 'brief', 'both', 'busy'] as const;

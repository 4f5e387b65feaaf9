/** How a client asks for an operation. With none of these it holds request and operands until DONE. */
export interface Handshake {
  /** The request lasts one clock. */
  readonly pulse?: boolean;
  /** The operands are valid only from cycle 1: in cycle 0 their bits are inverted. */
  readonly late?: boolean;
  /** The operands are valid only up to cycle 1: from cycle 2 their bits are inverted. */
  readonly brief?: boolean;
  /** OP_DRAWCOLOUR is raised along with OP_SETCURSOR. Only for `cursor`. */
  readonly both?: boolean;
  /** The other request is high from cycle 1 until DONE, while the design is busy. */
  readonly busy?: boolean;
  /** RESET_L is low in this cycle of the operation (1 or later), unless DONE came before. */
  readonly resetAt?: number;
}

interface FromScript {
  /** The script line that gave rise to the step. */
  readonly line?: number;
}

export interface CursorStep extends Handshake, FromScript {
  readonly kind: 'cursor';
  readonly x: number;
  readonly y: number;
}

export interface DrawStep extends Handshake, FromScript {
  readonly kind: 'draw';
  /** RGB565. */
  readonly colour: number;
  readonly count: number;
}

/** Clocks with no request. */
export interface WaitStep extends FromScript {
  readonly kind: 'wait';
  readonly cycles: number;
}

/** One clock with RESET_L low. The panel keeps its picture and its cursor. */
export interface ResetStep extends FromScript {
  readonly kind: 'reset';
}

/** LCD_CTRL's inputs, but for the clock. */
export interface PortInputs {
  RESET_L: number;
  LCD_Init_Done: number;
  OP_SETCURSOR: number;
  XCOL: number;
  YROW: number;
  OP_DRAWCOLOUR: number;
  RGB: number;
  NUM_PIX: number;
}

/**
 * Sets the ports directly for some clocks. Requests that are not named are 0, RESET_L and
 * LCD_Init_Done are 1, and operands keep their values.
 */
export interface DriveStep extends FromScript {
  readonly kind: 'drive';
  readonly cycles: number;
  readonly inputs: Readonly<Partial<PortInputs>>;
}

export type Operation = CursorStep | DrawStep;

/** One thing that the bench does to LCD_CTRL's inputs. */
export type Step = Operation | WaitStep | ResetStep | DriveStep;

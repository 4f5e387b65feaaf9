import { PORT } from '../run/index.js';

export const CRASH_ON_ZERO = 'hdl/crash-on-zero';

/** Follows the requests, to know when a design is drawing NUM_PIX = 0 pixels, which is unspecified. */
export class ZeroDraw {
  isUnderWay = false;
  private operation: 'cursor' | 'draw' | undefined;
  private age = 0;

  /** These inputs are about to be held. */
  begin(ports: Int32Array): void {
    if (ports[PORT.RESET_L] === 0) this.end();
    else if (!this.operation && ports[PORT.LCD_Init_Done] === 1) {
      if (ports[PORT.OP_SETCURSOR] === 1) this.operation = 'cursor';
      else if (ports[PORT.OP_DRAWCOLOUR] === 1) this.operation = 'draw';
    }
    // A design that takes its count in cycle 0 gets no more than a warning for that either.
    this.isUnderWay ||= this.operation === 'draw' && this.age < 2 && ports[PORT.NUM_PIX] === 0;
  }

  passed(cycles: number): void {
    if (this.operation) this.age += cycles;
  }

  end(): void {
    [this.isUnderWay, this.operation, this.age] = [false, undefined, 0];
  }
}

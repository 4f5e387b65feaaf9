import type { DriveStep, Operation, PortInputs, Step } from '../script/index.js';
import { PORT, type Rig } from './rig.js';

/** Idle clocks after the last step, in which a long DONE or a stray strobe would show. */
export const TAIL_CYCLES = 16;

/** Plays the client of LCD_CTRL: turns steps into levels on its inputs. */
export class Driver {
  private readonly ports: Int32Array;

  constructor(
    private readonly rig: Rig,
    /** After a `drive`, an operation that the driver did not ask for may be under way. */
    public mayBeBusy: boolean = false,
    /** Called in the cycle after each operation that a `drive` began. */
    private readonly onDrivenEnd?: () => void,
  ) {
    this.ports = rig.ports;
  }

  /** Two clocks of reset, then two more until LT24Setup raises LCD_Init_Done. */
  powerUp(): void {
    this.rest({ RESET_L: 0, LCD_Init_Done: 0 });
    this.hold(2);
    this.rest({ LCD_Init_Done: 0 });
    this.hold(2);
    this.rest();
  }

  perform(step: Step): void {
    if (step.kind === 'cursor' || step.kind === 'draw') this.request(step);
    else if (step.kind === 'wait') this.hold(step.cycles);
    else if (step.kind === 'reset') this.reset();
    else this.drive(step);
  }

  /** Waits for an operation that a `drive` began. */
  finishPending(): void {
    this.mayBeBusy = false;
    if (this.rig.isBusy() && this.rig.advance(Infinity)) this.onDrivenEnd?.();
    this.recover();
  }

  idleOut(): void {
    this.hold(TAIL_CYCLES);
  }

  private request(operation: Operation): void {
    if (this.mayBeBusy) this.finishPending();
    const { pulse, late, brief, both, busy, resetAt } = operation;
    if (pulse || late || brief || both || busy || resetAt !== undefined) {
      this.shakeHands(operation);
    } else {
      this.present(operation, 0);
      this.ports[operation.kind === 'cursor' ? PORT.OP_SETCURSOR : PORT.OP_DRAWCOLOUR] = 1;
      this.rig.advance(Infinity);
    }
    this.ports[PORT.OP_SETCURSOR] = this.ports[PORT.OP_DRAWCOLOUR] = 0;
    this.recover();
  }

  /** The inputs can change only at cycles 1 and 2 and at the reset, so the rest goes in one piece. */
  private shakeHands(operation: Operation): void {
    const { pulse, late, brief, both, busy, resetAt = Infinity } = operation;
    const [own, other] =
      operation.kind === 'cursor'
        ? [PORT.OP_SETCURSOR, PORT.OP_DRAWCOLOUR]
        : [PORT.OP_DRAWCOLOUR, PORT.OP_SETCURSOR];
    for (let cycle = 0; cycle < resetAt;) {
      const asking = cycle === 0 || !pulse;
      this.present(operation, (cycle === 0 && late) || (cycle > 1 && brief) ? ~0 : 0);
      this.ports[own] = Number(asking);
      this.ports[other] = (both && asking) || (busy && cycle > 0) ? 1 : 0;
      const span = cycle < 2 ? 1 : resetAt - cycle;
      if (this.rig.advance(span)) return;
      cycle += span;
    }
    this.reset();
  }

  private present(operation: Operation, inversion: number): void {
    if (operation.kind === 'cursor') {
      this.ports[PORT.XCOL] = (operation.x ^ inversion) & 0xff;
      this.ports[PORT.YROW] = (operation.y ^ inversion) & 0x1ff;
    } else {
      this.ports[PORT.RGB] = (operation.colour ^ inversion) & 0xffff;
      this.ports[PORT.NUM_PIX] = (operation.count ^ inversion) & 0x1ffff;
    }
  }

  private drive({ inputs, cycles }: DriveStep): void {
    this.rest(inputs);
    this.hold(cycles);
    this.rest();
    this.mayBeBusy = true;
  }

  /** Only a reset gets the design back from an operation that never ends. */
  private recover(): void {
    if (this.rig.abandoned) this.reset();
  }

  private reset(): void {
    this.rest({ RESET_L: 0 });
    this.hold(1);
    this.rest();
    this.rig.abandoned = false;
  }

  /** No request and no reset, but for `inputs`. Operands keep their values. */
  private rest(inputs: Readonly<Partial<PortInputs>> = {}): void {
    const levels = { RESET_L: 1, LCD_Init_Done: 1, OP_SETCURSOR: 0, OP_DRAWCOLOUR: 0, ...inputs };
    for (const [name, level] of Object.entries(levels)) {
      this.ports[PORT[name as keyof PortInputs]] = level;
    }
  }

  private hold(cycles: number): void {
    const end = this.rig.cycle + cycles;
    while (this.rig.cycle < end && !this.rig.halted) {
      if (this.rig.advance(end - this.rig.cycle)) this.onDrivenEnd?.();
    }
  }
}

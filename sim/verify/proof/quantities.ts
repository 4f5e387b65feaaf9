import { LCD_CTRL_PORTS, type Expr } from '../../../rtl/index.js';
import { joined } from './bit-classes.js';
import { fieldExpr, readField, writeField, type Field } from './field.js';
import type { Register } from './registers.js';
import type { System } from './system.js';

export const COUNT_WIDTH = LCD_CTRL_PORTS.inputs.NUM_PIX;
const WIDEST = 32;
const MOST_PIECES = 5;
const MOST_CHAINS = 8;
/** A test for the end may come a step or two before it. */
const NEAR = [-2, -1, 0, 1, 2];

/** A number that the circuit keeps, in one register or in several. */
export class Quantity {
  readonly expr: Expr;
  readonly counts: boolean;
  /** It is about pixels, not clocks. */
  readonly carriesOperand: boolean;
  /** Where a bound that keeps moving may come to rest, in rising order. */
  readonly thresholds: readonly number[];

  /** `fields` has the least significant first. */
  constructor(
    readonly fields: readonly Field[],
    registers: readonly Register[],
    readonly ofDesign: boolean,
  ) {
    this.expr = joined(fields.map(fieldExpr).reverse());
    this.counts = registers.some(({ counts }) => counts);
    this.carriesOperand = registers.some(({ carriesOperand }) => carriesOperand);
    const most = 2 ** this.expr.width - 1;
    const constants = registers.length > 1 ? [] : registers.flatMap((one) => one.constants);
    const stops = [0, ...constants].flatMap((value) => NEAR.map((offset) => value + offset));
    this.thresholds = [...new Set([...stops, most])]
      .filter((value) => value >= 0 && value <= most)
      .sort((a, b) => a - b);
  }

  read(values: Int32Array): number {
    return this.fields.reduceRight((high, at) => high * 2 ** at.width + readField(values, at), 0);
  }

  write(values: Int32Array, value: number): void {
    let rest = value;
    for (const field of this.fields) {
      writeField(values, field, rest);
      rest >>>= field.width;
    }
  }
}

/** The timers, whatever is wide enough for a count of pixels, and counters built of pieces. */
export function quantitiesOf(system: System, data: readonly Register[]): Quantity[] {
  const quantity = (registers: readonly Register[]): Quantity => {
    let room = WIDEST;
    const fields = registers.map((register, at) => {
      const { stored } = register;
      const width = Math.min(room, at < registers.length - 1 ? usedWidth(register) : stored.width);
      room -= width;
      return { stored, slot: system.program.slot(stored), low: 0, width };
    });
    const ofDesign = registers.every(({ stored }) => system.isOfDesign(stored));
    return new Quantity(fields, registers, ofDesign);
  };
  const whole = data.filter(({ stored, counts, carriesOperand }) =>
    carriesOperand ? stored.width >= COUNT_WIDTH : counts && stored.width > 1,
  );
  const pieces = data.filter(
    ({ stored, carriesOperand }) => carriesOperand && system.isOfDesign(stored),
  );
  const chainsBy = (carries: Carries): Register[][] =>
    pieces
      .filter((low) => low.counts && usedWidth(low) < COUNT_WIDTH)
      .flatMap((low) => chainsFrom([low], pieces, carries));
  // A carry makes a piece read those below it, unless the carry has a register of its own.
  const direct = chainsBy((low, high) => high.reads.has(low.stored));
  const chains =
    direct.length > 0 ? direct : chainsBy((_, high) => high.counts || high.stored.width === 1);
  return [...whole.map((one) => [one]), ...chains.slice(0, MOST_CHAINS)].map(quantity);
}

type Carries = (low: Register, high: Register) => boolean;

function chainsFrom(chain: Register[], pieces: Register[], carries: Carries): Register[][] {
  if (chain.reduce((sum, piece) => sum + usedWidth(piece), 0) >= COUNT_WIDTH) return [chain];
  if (chain.length === MOST_PIECES) return [];
  return pieces
    .filter((high) => !chain.includes(high) && chain.every((low) => carries(low, high)))
    .slice(0, MOST_PIECES)
    .flatMap((high) => chainsFrom([...chain, high], pieces, carries));
}

/** A piece that is declared as an `integer` shows its true width by the value at which it wraps. */
function usedWidth({ stored, constants }: Register): number {
  const width = Math.log2(
    Math.max(...constants.filter((value) => value < 2 ** COUNT_WIDTH), 0) + 1,
  );
  const wraps = stored.width >= COUNT_WIDTH && Number.isInteger(width) && width > 1;
  return wraps ? width : stored.width;
}

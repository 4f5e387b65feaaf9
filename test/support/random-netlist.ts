import fc from 'fast-check';
import * as rtl from '../../rtl/index.js';
import { Origin } from '../../rtl/language/design-error.js';
import { Expr } from '../../rtl/language/expr.js';

const WIDTHS = [1, 1, 1, 2, 3, 4, 8, 16, 17, 31, 32];

/** Makes every choice from a list of numbers, so that fast-check can shrink a whole design. */
class Dice {
  at = 0;
  constructor(readonly rolls) {}
  below(count) {
    return (this.rolls[this.at++] ?? 0) % count;
  }
  pick(list) {
    return list[this.below(list.length)];
  }
  value(width) {
    const size = 2 ** width;
    return this.pick([0, 1, size - 1, size / 2, this.below(size), this.below(size)]);
  }
  times(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

function expression(dice, pool, width, depth) {
  const sub = (size = width) => expression(dice, pool, size, depth - 1);
  const operand = (size = width) => (dice.below(3) ? sub(size) : dice.value(size));
  const leaf = () => {
    if (dice.below(8) === 7) return rtl.constant(dice.value(width), width);
    const signal = dice.pick(pool);
    if (signal.width < width) return signal[dice.pick(['zeroExtend', 'signExtend'])](width);
    const low = dice.below(signal.width - width + 1);
    return signal.bits(low + width - 1, low);
  };
  if (depth === 0) return leaf();
  return dice.pick([
    leaf,
    () => sub().not(),
    () => sub()[dice.pick(['and', 'or', 'xor', 'add', 'sub'])](operand()),
    () => {
      const size = dice.pick(WIDTHS);
      const compare = dice.pick(['eq', 'ne', 'lt', 'le', 'gt', 'ge']);
      return sub(size)[compare](operand(size)).zeroExtend(width);
    },
    () => {
      const op = dice.pick(['mul', 'div', 'rem', 'shl', 'shr']);
      const size = op.startsWith('sh') ? dice.pick([1, 2, 3, 5, 6, 32]) : width;
      return new Expr(op, width, [
        sub(),
        dice.below(3) ? sub(size) : rtl.constant(dice.value(size), size),
      ]);
    },
    () => rtl.ifElse(sub(1), sub(), operand()),
    () => rtl.select(sub(2), [sub(), operand(), operand(), operand()]),
    () => {
      const high = dice.below(width);
      return high === 0 ? leaf() : rtl.concat(sub(high), sub(width - high));
    },
    () => {
      const low = dice.below(33 - width);
      return sub(low + width + dice.below(33 - width - low)).bits(low + width - 1, low);
    },
  ])();
}

function stateMachine(dice, m, name, pool, outputs) {
  const names = dice.times(1, 6, (index) => `S${index}`);
  const asserted = outputs.map((signal) => (dice.below(2) ? rtl.low(signal) : signal));
  const chart = names.map((state, index) => {
    const onward = names[(index + 1) % names.length];
    const branches = dice.times(0, 2, () =>
      rtl.when(expression(dice, pool, 1, 1), dice.pick(names)),
    );
    const asserts = asserted.filter((_, at) => at % names.length === index || dice.below(3) === 0);
    return [state, { asserts, next: [...branches, rtl.otherwise(onward)] }];
  });
  return m.fsm(name, Object.fromEntries(chart)).is(dice.pick(names));
}

/** Declares a memory and adds reads of it to the pool. What it gives adds the write ports. */
function memory(dice, m, pool) {
  const target = m.wire('MEMORY', dice.pick(WIDTHS));
  const depth = dice.pick([1, 3, 4, 16, 65, 128]);
  const any = (width) => expression(dice, pool, width, 1);
  const address = () => any(dice.pick([1, 2])).zeroExtend(dice.pick([7, 32]));
  const anyAddress = () => (dice.below(2) ? address() : any(dice.pick([1, 2, 7, 32])));
  dice.times(1, 2, (at) =>
    pool.push(m.define(`WORD${at}`, new Expr('read', target.width, [target, anyAddress()]))),
  );
  const words = dice.times(0, Math.min(depth, 20), () => dice.value(target.width));
  const initial = dice.pick([words, words, words, undefined, 'unknown']);
  return () => {
    const writes = dice.times(0, 2, () => ({
      when: any(1),
      address: anyAddress(),
      value: any(target.width),
    }));
    m.statements.push({
      kind: 'memory',
      target,
      depth,
      initial,
      writes,
      scope: [],
      origin: new Origin(),
    });
  };
}

function randomModule(dice, name, nesting) {
  const ports = (prefix) =>
    Object.fromEntries(dice.times(1, 3, (index) => [`${prefix}${index}`, dice.pick(WIDTHS)]));
  const [inputs, outputs] = [ports('I'), ports('O')];
  return rtl.defineModule(name, { inputs, outputs }, (m, io) => {
    const registers = dice.times(0, 4, (index) => m.wire(`R${index}`, dice.pick(WIDTHS)));
    const flags = dice.times(0, 2, (index) => m.wire(`F${index}`));
    const pool = [...Object.keys(inputs).map((input) => io[input]), ...registers, ...flags];
    const any = (width, depth = 2) => expression(dice, pool, width, depth);

    dice.times(0, 3, (index) => pool.push(m.define(`W${index}`, any(dice.pick(WIDTHS), 3))));
    const addWrites = dice.below(2) ? memory(dice, m, pool) : undefined;
    if (flags.length > 0)
      pool.push(m.define('IN_STATE', stateMachine(dice, m, 'STATE', pool, flags)));
    if (dice.below(4) === 3)
      pool.push(m.define('IN_OTHER', stateMachine(dice, m, 'OTHER', pool, [])));
    if (dice.below(3) === 2) pool.push(rtl.mux(m, 'MUX', any(1), [any(4), dice.value(4)]));
    if (dice.below(3) === 2) pool.push(...rtl.decoder(m, 'DECODER', any(1), ['D0', 'D1']));
    if (nesting > 0 && dice.below(2)) {
      const child = randomModule(dice, 'child', nesting - 1);
      const wiring = child.inputs.map((port) => [port.name, any(port.width, dice.below(2))]);
      pool.push(...Object.values(m.instance('inner', child, Object.fromEntries(wiring))));
    }
    for (const q of registers) {
      const options = {
        reset: dice.below(4) === 3 ? 'none' : dice.value(q.width),
        data: any(q.width),
      };
      dice.pick([
        () => rtl.register(m, q, options),
        () => rtl.register(m, q, { ...options, load: any(1), clear: any(1), set: any(1) }),
        () => rtl.counter(m, q, { ...options, load: any(1), up: any(1), down: any(1) }),
      ])();
      m.statements.at(-1).initial = dice.pick([
        undefined,
        undefined,
        'unknown',
        dice.value(q.width),
      ]);
    }
    addWrites?.();
    for (const output of Object.keys(outputs)) m.assign(io[output], any(outputs[output], 3));
  });
}

/** A random design, and for each stretch of cycles the inputs that it is given. */
export const randomTrials = fc
  .array(fc.integer({ min: 0, max: 2 ** 32 - 1 }), { minLength: 1500, maxLength: 1500 })
  .map((rolls) => {
    const dice = new Dice(rolls);
    const design = randomModule(dice, 'random_design', 1);
    dice.rolls = rolls.toReversed();
    dice.at = 0;
    const stretches = dice.times(10, 20, () => ({
      cycles: dice.pick([1, 1, 2, 9]),
      inputs: {
        RESET_L: dice.below(8) === 7 ? 0 : 1,
        ...Object.fromEntries(design.inputs.map(({ name, width }) => [name, dice.value(width)])),
      },
    }));
    return { design, stretches };
  });

/** Timers that start, stop and reload one another, a memory, and outputs that seldom change. */
function randomTimers(dice, longest) {
  const ports = { inputs: { KEY: 1 }, outputs: { SHOWN: 4, UNTIL: 1, TRAP: 1 } };
  return rtl.defineModule('timers', ports, (m, io) => {
    const timers = dice.times(1, 4, (at) => m.wire(`T${at}`, dice.pick([1, 2, 5, 9, 16, 32])));
    const limit = ({ width }) => dice.below(Math.min(2 ** width, dice.pick([7, longest])));
    const reaches = (timer = dice.pick(timers)) => timer.eq(limit(timer));
    const wide = () => dice.pick(timers).zeroExtend(32);
    const condition = () =>
      dice.pick([
        () => rtl.constant(1, 1),
        () => io.KEY,
        () => reaches().not(),
        () => reaches(),
        () => wide().lt(wide()),
        () => wide().lt(dice.below(longest)),
        () => wide().bit(dice.below(12)),
        () => expression(dice, timers, 1, 1),
      ])();
    for (const timer of timers) {
      const { width } = timer;
      const moved = timer[dice.pick(['add', 'sub'])](dice.pick([1, 1, 1, 3]) % 2 ** width);
      const data = dice.below(2) ? rtl.ifElse(reaches(timer), limit(timer), moved) : moved;
      rtl.register(m, timer, { reset: limit(timer), data, load: condition() });
    }
    const target = m.wire('MEMORY', 2);
    const address = () => wide().bits(12, 6);
    const writes = [{ when: condition(), address: address(), value: wide().bits(8, 7) }];
    m.statements.push({
      kind: 'memory',
      target,
      depth: 100,
      writes,
      scope: [],
      origin: new Origin(),
    });
    const word = new Expr('read', 2, [target, address()]);
    m.assign(
      io.SHOWN,
      rtl.concat(word, wide().bit(6 + dice.below(9)), wide().eq(dice.below(longest))),
    );
    for (const stop of [io.UNTIL, io.TRAP]) m.assign(stop, wide().eq(40 + dice.below(longest)));
  });
}

/** A random design that mostly waits, with stretches of up to `longest` cycles. */
export const randomWaits = (longest) =>
  fc.array(fc.nat(), { minLength: 300, maxLength: 300 }).map((rolls) => {
    const dice = new Dice(rolls);
    const design = randomTimers(dice, longest);
    const stretches = dice.times(6, 10, () => ({
      cycles: 1 + dice.below(dice.pick([5, longest, longest])),
      inputs: { RESET_L: dice.below(16) === 7 ? 0 : 1, KEY: dice.below(2) },
    }));
    return { design, stretches };
  });

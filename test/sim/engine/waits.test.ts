import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compute } from '../../../rtl/analysis/compute.js';
import { constant, counter, defineModule, register } from '../../../rtl/index.js';
import { Expr } from '../../../rtl/language/expr.js';
import { PathMap, Probe, Program, Runner, Simulator } from '../../../sim/engine/index.js';
import { Skipper } from '../../../sim/engine/skipper.js';
import { moving, trendOf } from '../../../sim/engine/trend.js';
import { randomTrials, randomWaits } from '../../support/random-netlist.js';

const BINARY = ['and', 'or', 'xor', 'add', 'sub', 'mul', 'div', 'rem', 'shl', 'shr'];

test('the trend of every operator holds in each round that it claims', () => {
  const number = fc.oneof(fc.integer({ min: -70, max: 70 }), fc.integer());
  const step = fc.oneof(fc.constantFrom(0, 0, 1, -1, 4, -16), number);
  const trend = fc.tuple(number, step, fc.constantFrom(Infinity, Infinity, 1, 7));
  const property = fc.property(
    fc.constantFrom(...BINARY, 'not', 'eq', 'lt', 'slice', 'concat', 'select'),
    fc.constantFrom(1, 2, 3, 5, 8, 31, 32),
    fc.tuple(fc.nat(31), fc.nat(31)),
    fc.tuple(trend, trend, trend),
    (op, width, [low, more], trends) => {
      const part = Math.ceil(width / 4);
      const [result, ...widths] = {
        not: [width, width],
        eq: [1, width, width],
        lt: [1, width, width],
        slice: [1 + (more % (width - (low % width))), width],
        concat: [4 * part, part, 2 * part, part],
        select: [width, 1, width, width],
      }[op] ?? [width, width, width];
      const wrap = (value, bits) => Number(BigInt.asUintN(bits, BigInt(value)));
      const at = ({ value, step }, round, bits) =>
        wrap(BigInt(value) + BigInt(round) * BigInt(step), bits);
      const leaves = widths.map((bits) => constant(0, bits));
      const node = new Expr(op, result, leaves, low % width);
      const args = widths.map((bits, index) => {
        const [value, step, rounds] = trends[index];
        return moving(wrap(value, bits), step, bits, rounds);
      });
      const found = trendOf(node, args);
      const last = Math.min(found.rounds, 2 ** 40) - 1;
      return [0, 1, 2, 3, 8, Math.floor(last / 2), last].every((round) => {
        // Past its own end, an argument may be anything.
        const values = args.map((arg, index) =>
          round < arg.rounds ? at(arg, round, widths[index]) : wrap(low * more, widths[index]),
        );
        return round > last || compute(node, values) === at(found, round, result);
      });
    },
  );
  fc.assert(property, { numRuns: 30_000 });
});

/** All that a run shows: each change, trap and stop, and what is stored after each stretch. */
function history({ design, stretches }, spec, advance) {
  const program = Program.of(design);
  const values = program.powerUp();
  const events = { changes: [], traps: [], stops: [], stored: [] };
  const run = advance(program, values, spec, events);
  const { flipFlops, banks } = program.circuit;
  for (const { inputs, cycles } of stretches) {
    for (const input of program.circuit.inputs) values[program.slot(input)] = inputs[input.name];
    run(cycles);
    events.stored.push(flipFlops.map(({ stored }) => program.read(values, stored)).join());
    for (const bank of banks.filter(({ isConstant }) => !isConstant))
      events.stored.push(values.subarray(program.slot(bank)).slice(0, bank.depth).join());
  }
  return JSON.stringify(events);
}

function plainly(program, values, { watch, until, trap }, events) {
  const levels = [];
  let now = 0;
  return (cycles) => {
    for (const end = now + cycles; now < end; now++) {
      program.settle(values);
      watch.forEach((signal, at) => {
        const level = program.read(values, signal);
        if (level !== levels[at]) events.changes.push([now, at, (levels[at] = level)]);
      });
      if (trap && program.read(values, trap)) events.traps.push(now);
      if (until && program.read(values, until)) events.stops.push(now);
      program.clock(values);
    }
  };
}

const byRunner = (eager) => (program, values, spec, events) => {
  let now = 0;
  const onTrap = (cycle) => events.traps.push(now + cycle) < 0;
  const runner = new Runner(new PathMap(program, spec, eager), values, onTrap);
  const probe = new Probe(spec.watch.length, { change: (...all) => events.changes.push(all) }, 1);
  return (cycles) => {
    for (const end = now + cycles; now < end;) {
      const done = runner.run(end - now);
      probe.drain(runner.log, now);
      runner.clearLog();
      now += done;
      if (runner.stopped) events.stops.push(now - 1);
    }
  };
};

const longTrials = randomTrials.map(({ design, stretches }) => ({
  design,
  stretches: stretches.map(({ inputs, cycles }) => ({ inputs, cycles: cycles * 37 })),
}));

test.each([
  ['timers, at once', randomWaits(300), true, 25],
  ['timers, when it pays', randomWaits(30_000), false, 60],
  ['any netlist', longTrials, true, 15],
])('skipping equals the plain cycle: %s', (_, trials, eager, numRuns) => {
  const { jump } = Skipper.prototype;
  let [skipped, all] = [0, 0];
  Skipper.prototype.jump = function (most) {
    const done = jump.call(this, most);
    skipped += done;
    return done;
  };
  const property = fc.property(trials, (trial) => {
    const { outputs } = trial.design;
    const [until, trap] = ['UNTIL', 'TRAP'].map((name) => outputs.find((o) => o.name === name));
    const spec = { watch: outputs.slice(0, 1), until, trap };
    all += trial.stretches.reduce((sum, { cycles }) => sum + cycles, 0);
    expect(history(trial, spec, byRunner(eager))).toBe(history(trial, spec, plainly));
  });
  try {
    fc.assert(property, { numRuns });
  } finally {
    Skipper.prototype.jump = jump;
  }
  expect(skipped / all).toBeGreaterThan(0.1);
});

test('a minute of a clock with a prescaler and a blinking LED is nearly all skipped', () => {
  const design = defineModule(
    'clock',
    { inputs: {}, outputs: { LED: 1, SECONDS: 12 } },
    (m, io) => {
      const { BEAT, TICKS, FREE } = m.wires({ BEAT: 6, TICKS: 20, FREE: 27 });
      const second = BEAT.eq(49).and(TICKS.eq(999_999));
      counter(m, BEAT, { up: constant(1, 1), clear: BEAT.eq(49) });
      counter(m, TICKS, { up: BEAT.eq(49), clear: second });
      counter(m, io.SECONDS, { up: second });
      register(m, FREE, { data: FREE.add(1) });
      m.assign(io.LED, FREE.bit(26));
    },
  );
  const cycles = 60 * 50e6 + 123;
  const runs = vi.spyOn(Program.of(design), 'settle');
  const simulator = new Simulator(design, { trace: ['LED'] }).step(cycles);
  expect(['SECONDS', 'TICKS', 'BEAT', 'FREE'].map((name) => simulator.get(name))).toEqual([
    60,
    2,
    23,
    cycles % 2 ** 27,
  ]);
  const blinks = Array.from(
    { length: Math.ceil(cycles / 2 ** 26) },
    (_, at) => at * 2 ** 26 * 20_000,
  );
  expect([...simulator.trace().signals[0].times]).toEqual(blinks);
  expect(runs.mock.calls.length).toBeLessThan(50_000);
});

test('a design too large for one function runs in the general loop as it does plainly', () => {
  const ports = { inputs: { A: 32 }, outputs: { Q: 32, UNTIL: 1 } };
  const design = defineModule('large', ports, (m, { A, Q, UNTIL }) => {
    let mixed = Q;
    for (let at = 0; at < 1000; at++) mixed = mixed.add(A).xor(at);
    register(m, Q, { data: mixed });
    m.assign(UNTIL, Q.bits(6, 3).eq(5));
  });
  const trial = { design, stretches: [{ inputs: { RESET_L: 1, A: 12_345 }, cycles: 200 }] };
  const spec = { watch: [design.outputs[0]], trap: design.outputs[1] };
  expect(history(trial, spec, byRunner(true))).toBe(history(trial, spec, plainly));
});

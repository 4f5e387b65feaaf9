import {
  HANDSHAKE_FLAGS,
  PORT_NAMES,
  type Handshake,
  type Operation,
  type Step,
} from '../../script/index.js';
import { asksForNoPixels, drive, isOperation, nominalCycles } from './stimulus.js';
import { OPERAND_PORTS, operandsFor, requestOf, without } from './stimulus.js';
import { asDrive } from './tidy.js';

/** Proposes cases that differ from `steps` at the step `at`, the boldest first. */
type Pass = (steps: readonly Step[], at: number, step: Step) => Iterable<readonly Step[]>;

/** A fault may need one exact cycle, so short times are tried one by one. */
const EVERY_TIME_BELOW = 32;
const EVERY_VALUE_BELOW = 4;
/** The most steps that are tried as one operation. */
const LONGEST_LIFT = 4;
const LIFTED_HANDSHAKES: readonly Handshake[] = [
  {},
  { pulse: true },
  { pulse: true, late: true },
  { pulse: true, brief: true },
  { busy: true },
];

export const PASSES: readonly Pass[] = [
  dropSteps,
  liftToOperation,
  dropWords,
  moveOperands,
  lowerValues,
  lowerTimes,
];

/** The order in which cases count as smaller. Every accepted change goes down it, so search ends. */
export function isSimpler(steps: readonly Step[], than: readonly Step[]): boolean {
  const theirs = sizeOf(than);
  const differences = sizeOf(steps).map((size, at) => size - (theirs[at] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

function sizeOf(steps: readonly Step[]): number[] {
  const fields = steps.flatMap((step): unknown[] =>
    Object.values(step.kind === 'drive' ? step.inputs : step),
  );
  return [
    // What a design does with NUM_PIX = 0 is unspecified, so that would be a confusing example.
    Number(asksForNoPixels(steps)),
    steps.length,
    steps.filter(({ kind }) => kind === 'drive').length,
    fields.length,
    nominalCycles(steps),
    fields.reduce<number>((sum, field) => sum + (typeof field === 'number' ? field : 0), 0),
  ];
}

function* dropSteps(steps: readonly Step[], at: number): Iterable<Step[]> {
  for (let count = steps.length - at; count > 0; count >>= 1) yield steps.toSpliced(at, count);
}

/** Puts a `cursor` or a `draw` for a request that is driven cycle by cycle, and what follows it. */
function* liftToOperation(steps: readonly Step[], at: number, step: Step): Iterable<Step[]> {
  const kind = requestOf(step);
  if (!kind || step.kind !== 'drive') return;
  const { XCOL, YROW, RGB, NUM_PIX } = operandsFor(steps, at);
  const operation: Operation =
    kind === 'cursor'
      ? { kind, x: XCOL, y: YROW, both: step.inputs.OP_DRAWCOLOUR === 1 }
      : { kind, colour: RGB, count: NUM_PIX || 1 };
  for (let count = Math.min(LONGEST_LIFT, steps.length - at); count > 0; count--) {
    const last = steps[at + count - 1] ?? step;
    const resets = !isOperation(last) && asDrive(last).inputs.RESET_L === 0;
    const resetAt = resets ? nominalCycles(steps.slice(at, at + count - 1)) : undefined;
    for (const handshake of LIFTED_HANDSHAKES) {
      yield steps.toSpliced(at, count, { ...operation, ...handshake, resetAt });
    }
  }
}

function* dropWords(steps: readonly Step[], at: number, step: Step): Iterable<Step[]> {
  if (isOperation(step)) {
    yield steps.with(at, without(step, ...HANDSHAKE_FLAGS, 'resetAt'));
    for (const word of [...HANDSHAKE_FLAGS, 'resetAt']) yield steps.with(at, without(step, word));
  }
  if (step.kind !== 'drive') return;
  const strip = (end: number, ports: readonly string[]): Step[] =>
    steps.map((other, index) =>
      other.kind === 'drive' && index >= at && index < end
        ? drive(other.cycles, without(other.inputs, ...ports))
        : other,
    );
  for (const ports of [PORT_NAMES, ...Object.keys(step.inputs).map((port) => [port])]) {
    yield strip(steps.length, ports);
    yield strip(at + 1, ports);
  }
}

/** Operands keep their values, so a step that is there for them alone can join the one before. */
function* moveOperands(steps: readonly Step[], at: number, step: Step): Iterable<Step[]> {
  const next = steps[at + 1];
  if (step.kind !== 'drive' || next?.kind !== 'drive') return;
  const operandsOf = ({ inputs }: typeof step): typeof inputs =>
    without(inputs, ...Object.keys(without(inputs, ...OPERAND_PORTS)));
  const first = drive(step.cycles, { ...step.inputs, ...operandsOf(next) });
  yield steps.toSpliced(at, 2, first);
  yield steps.toSpliced(at, 2, first, next);
  yield steps.toSpliced(at, 2, drive(next.cycles, { ...operandsOf(step), ...next.inputs }));
}

function* lowerValues(steps: readonly Step[], at: number, step: Step): Iterable<Step[]> {
  if (step.kind === 'cursor') {
    yield steps.with(at, { ...step, x: 0, y: 0 });
    for (const x of below(step.x, 0)) yield steps.with(at, { ...step, x });
    for (const y of below(step.y, 0)) yield steps.with(at, { ...step, y });
  } else if (step.kind === 'draw') {
    for (const colour of below(step.colour, 0)) yield steps.with(at, { ...step, colour });
    for (const count of below(step.count || Infinity, 1)) yield steps.with(at, { ...step, count });
  } else if (step.kind === 'drive') {
    const set = (port: string, value: number): Step[] =>
      steps.with(at, drive(step.cycles, { ...step.inputs, [port]: value }));
    yield set('NUM_PIX', 1);
    for (const port of OPERAND_PORTS) {
      for (const value of below(step.inputs[port] ?? 0, 0)) yield set(port, value);
    }
  }
}

function* lowerTimes(steps: readonly Step[], at: number, step: Step): Iterable<Step[]> {
  if (step.kind === 'reset') return;
  const [field, time = 0] = isOperation(step) ? ['resetAt', step.resetAt] : ['cycles', step.cycles];
  for (const shorter of below(time, 1, EVERY_TIME_BELOW)) {
    yield steps.with(at, { ...step, [field]: shorter });
  }
}

/** The smallest numbers, those at each power of two, and then ever smaller steps down. */
function below(value: number, least: number, everyBelow: number = EVERY_VALUE_BELOW): number[] {
  const bits = Number.isFinite(value) ? 32 - Math.clz32(value) : 0;
  const powers = Array.from({ length: bits }, (_, bit) => 2 ** bit);
  return [
    ...Array.from({ length: everyBelow }, (_, small) => small),
    ...powers.flatMap((power) => [power, power + 1]),
    ...powers.toReversed().map((power) => value - power),
  ].filter((smaller) => smaller >= least && smaller < value);
}

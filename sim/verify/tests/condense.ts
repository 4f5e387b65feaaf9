import { locate } from '../../run/index.js';
import type { Finding } from '../../findings.js';
import type { CursorStep, DrawStep, Operation, Step } from '../../script/index.js';
import { TOP_COUNT } from './boundaries.js';
import type { Examiner, Trial } from './examiner.js';
import { drive, isOperation, wait } from './stimulus.js';
import { tidy } from './tidy.js';

/** A fault that needs no more steps than these is no matter of counting. */
const FEW_STEPS = 32;
/** A shorter case may reach the fault later, as when it makes pixels with more operations. */
const SLACK = 3;

/**
 * A case that `shows` the fault of a very long one, in a few runs. Dropping steps cannot shorten a
 * fault that counts them, so this guesses what is counted, and says as much of that in one step.
 */
export function condense(
  examiner: Examiner,
  trial: Trial,
  { cycle = 0 }: Finding,
  shows: (trial: Trial) => Finding | undefined,
): Trial {
  const upTo = ({ run, steps }: Trial, last: number): readonly Step[] =>
    steps.slice(0, locate(run.scenario, last).steps);
  for (const guess of guesses(examiner, trial, upTo(trial, cycle), cycle)) {
    const lastCycle = SLACK * cycle + 1000;
    const next = examiner.isStuck ? trial : examiner.try(guess, lastCycle);
    const finding = shows(next);
    if (!finding) continue;
    const needed = upTo(next, finding.cycle ?? 0);
    const cut = examiner.try(tidy(needed), (finding.cycle ?? 0) + 1000);
    return shows(cut) ? cut : next;
  }
  return trial;
}

function* guesses(
  examiner: Examiner,
  { run }: Trial,
  steps: readonly Step[],
  cycle: number,
): Iterable<readonly Step[]> {
  for (let last = 1; last <= FEW_STEPS && last < steps.length; last *= 2) yield steps.slice(-last);

  // A request that stays high starts one operation after another.
  const held = (operation: Operation, times: number): Step[] => {
    if (times === 0) return [];
    const period = examiner.try([operation], SLACK * cycle).run.cycles;
    return [drive((times - 1) * period + 1, inputsOf(operation))];
  };
  const lastCursor = steps.findLast((step) => step.kind === 'cursor');
  const lastDraw = steps.findLast((step) => step.kind === 'draw');
  const cursor: CursorStep = { kind: 'cursor', x: lastCursor?.x ?? 0, y: lastCursor?.y ?? 0 };
  const draw: DrawStep = { kind: 'draw', colour: lastDraw?.colour ?? 0, count: 1 };
  for (const kept of [1, 3]) {
    const [before, tail] = [steps.slice(0, -kept), steps.slice(-kept)];
    const draws = before.filter((step) => step.kind === 'draw');
    const cursors = before.filter((step) => step.kind === 'cursor').length;
    const pixels = draws.reduce((sum, { count }) => sum + count, 0);
    const rest = pixels % TOP_COUNT > 0 ? [{ ...draw, count: pixels % TOP_COUNT }] : [];
    yield [...held(draw, draws.length), ...tail];
    yield [...held(cursor, cursors), ...tail];
    yield [...held(draw, draws.length + cursors), ...tail];
    yield [
      ...held({ ...draw, count: TOP_COUNT }, Math.floor(pixels / TOP_COUNT)),
      ...rest,
      ...tail,
    ];
    yield [
      ...held(cursor, cursors - Math.sign(cursors)),
      cursor,
      ...held(draw, draws.length),
      ...tail,
    ];
    if (kept === 1) yield [wait(locate(run.scenario, cycle).stepStart), ...tail];
  }

  // What one held request cannot say, `formatSteps` writes with `repeat`.
  const pulsed = [cursor, draw].map((operation) => ({ ...operation, pulse: true }));
  const operations = steps.filter(isOperation);
  const patterns = [[cursor, draw], pulsed, [...pulsed, wait(1)], operations.slice(-1)];
  for (const pattern of [...patterns, steps.slice(-4)]) {
    yield Array.from({ length: operations.length }, () => pattern).flat();
  }
  for (let last = 2 * FEW_STEPS; last < steps.length; last *= 4) yield steps.slice(-last);
  yield steps;
}

function inputsOf(operation: Operation): Parameters<typeof drive>[1] {
  return operation.kind === 'cursor'
    ? { OP_SETCURSOR: 1, XCOL: operation.x, YROW: operation.y }
    : { OP_DRAWCOLOUR: 1, RGB: operation.colour, NUM_PIX: operation.count };
}

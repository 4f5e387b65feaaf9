import { PIXELS_FOR_ZERO, SCREEN_HEIGHT, SCREEN_WIDTH } from '../../run/index.js';
import { WORD_CLOCKS } from '../../contract/index.js';
import type { DriveStep, Operation, PortInputs, Step } from '../../script/index.js';

export const OPERAND_PORTS = ['XCOL', 'YROW', 'RGB', 'NUM_PIX'] as const;
export type Operands = Pick<PortInputs, (typeof OPERAND_PORTS)[number]>;

export const CURSOR_WORDS = 6;
/** The clocks that the specified design spends on an operation beside its words. */
const OVERHEAD_CLOCKS = 3;

export function isOperation(step: Step): step is Operation {
  return step.kind === 'cursor' || step.kind === 'draw';
}

export function drive(cycles: number, inputs: DriveStep['inputs']): DriveStep {
  return { kind: 'drive', cycles, inputs };
}

export function wait(cycles: number): Step {
  return { kind: 'wait', cycles };
}

/** A copy that lacks these keys, so that equal steps stay deeply equal. */
export function without<T extends object>(object: T, ...keys: readonly string[]): T {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key))) as T;
}

/** The operation that a `drive` starts if the design is idle. */
export function requestOf(step: Step): Operation['kind'] | undefined {
  if (step.kind !== 'drive') return undefined;
  const { RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR } = step.inputs;
  if (RESET_L === 0 || LCD_Init_Done === 0) return undefined;
  if (OP_SETCURSOR) return 'cursor';
  return OP_DRAWCOLOUR ? 'draw' : undefined;
}

/** The operands in cycle 1 of an operation that the `drive` at `at` starts. */
export function operandsFor(steps: readonly Step[], at: number): Operands {
  const [step, next] = steps.slice(at);
  const inNext = step?.kind === 'drive' && step.cycles === 1 && next?.kind === 'drive';
  const operands = { XCOL: 0, YROW: 0, RGB: 0, NUM_PIX: 0 };
  for (const earlier of steps.slice(0, at + (inNext ? 2 : 1))) {
    if (earlier.kind === 'drive') Object.assign(operands, earlier.inputs);
    if (earlier.kind === 'cursor') Object.assign(operands, { XCOL: earlier.x, YROW: earlier.y });
    if (earlier.kind === 'draw') {
      Object.assign(operands, { RGB: earlier.colour, NUM_PIX: earlier.count });
    }
  }
  return operands;
}

export function asksForNoPixels(steps: readonly Step[]): boolean {
  return steps.some((step, at) =>
    step.kind === 'draw'
      ? step.count === 0
      : requestOf(step) === 'draw' && operandsFor(steps, at).NUM_PIX === 0,
  );
}

export function leavesScreen(steps: readonly Step[]): boolean {
  return steps.some(
    (step) => step.kind === 'cursor' && (step.x >= SCREEN_WIDTH || step.y >= SCREEN_HEIGHT),
  );
}

/** A design may look at LCD_Init_Done only once, and so serve a request made while it is low. */
function mayRequest(step: Step): boolean {
  if (step.kind !== 'drive') return false;
  return requestOf(drive(step.cycles, without(step.inputs, 'LCD_Init_Done'))) !== undefined;
}

/** Every correct design sends the panel the same words for these steps. */
export function fixesTheWords(steps: readonly Step[]): boolean {
  const isOpen = (step: Step): boolean =>
    isOperation(step) ? step.resetAt !== undefined : mayRequest(step);
  return !steps.some(isOpen) && !asksForNoPixels(steps);
}

export function wordsOf(operation: Operation): number {
  return operation.kind === 'cursor' ? CURSOR_WORDS : 1 + (operation.count || PIXELS_FOR_ZERO);
}

/** About how long the specified design takes, not counting operations that a `drive` leaves open. */
export function nominalCycles(steps: readonly Step[]): number {
  const cyclesOf = (step: Step): number => {
    if (!isOperation(step)) return step.kind === 'reset' ? 1 : step.cycles;
    return Math.min(wordsOf(step) * WORD_CLOCKS + OVERHEAD_CLOCKS, (step.resetAt ?? Infinity) + 1);
  };
  return steps.reduce((sum, step) => sum + cyclesOf(step), 0);
}

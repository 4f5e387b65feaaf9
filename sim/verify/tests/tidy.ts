import {
  HANDSHAKE_FLAGS,
  PORT_NAMES,
  type DriveStep,
  type PortInputs,
  type Step,
} from '../../script/index.js';
import { drive, isOperation, OPERAND_PORTS, wait, without } from './stimulus.js';

type Levels = Partial<PortInputs>;

const RESTING: Levels = { RESET_L: 1, LCD_Init_Done: 1, OP_SETCURSOR: 0, OP_DRAWCOLOUR: 0 };

/** The same levels on the ports in every cycle, in as few steps and words as possible. */
export function tidy(steps: readonly Step[]): Step[] {
  const tidied: Step[] = [];
  let held: Levels = { XCOL: 0, YROW: 0, RGB: 0, NUM_PIX: 0 };
  for (const step of steps) {
    if (isOperation(step)) {
      held = {};
      const unused = [...HANDSHAKE_FLAGS, 'resetAt' as const].filter((word) => !step[word]);
      tidied.push(without(step, 'line', ...unused));
      continue;
    }
    const { cycles, inputs } = asDrive(step);
    const implied = { ...held, ...RESTING };
    const needless = PORT_NAMES.filter((port) => (inputs[port] ?? implied[port]) === implied[port]);
    const next = drive(cycles, without(inputs, ...needless));
    held = { ...held, ...next.inputs };
    const last = tidied.at(-1);
    if (last?.kind === 'drive' && continues(last, next)) {
      tidied[tidied.length - 1] = drive(last.cycles + cycles, last.inputs);
    } else if (cycles > 0 || Object.keys(next.inputs).length > 0) {
      tidied.push(next);
    }
  }
  return tidied.map((step) => (step.kind === 'drive' ? byName(step) : step));
}

export function asDrive(step: Exclude<Step, { kind: 'cursor' | 'draw' }>): DriveStep {
  if (step.kind === 'drive') return step;
  return step.kind === 'wait' ? drive(step.cycles, {}) : drive(1, { RESET_L: 0 });
}

function continues(last: DriveStep, next: DriveStep): boolean {
  const controls = without(last.inputs, ...OPERAND_PORTS);
  return PORT_NAMES.every((port) => controls[port] === next.inputs[port]);
}

function byName(step: DriveStep): Step {
  const ports = Object.keys(step.inputs).join();
  if (ports === '') return wait(step.cycles);
  return ports === 'RESET_L' && step.cycles === 1 ? { kind: 'reset' } : step;
}

import { InputError } from '../input-error.js';
import { PORTS, type Range } from './script.js';
import type { PortInputs, Step } from './steps.js';

const CLOCKS: Range = { least: 0, most: Number.MAX_SAFE_INTEGER, excess: '' };

/** Steps that a program made have not been through the parser, so their numbers are checked here. */
export function checkSteps(steps: readonly Step[]): readonly Step[] {
  steps.forEach((step, index) => {
    for (const [name, value, { least, most }] of numbersOf(step)) {
      if (Number.isInteger(value) && value >= least && value <= most) continue;
      throw new InputError(
        `Step ${index + 1} (${step.kind}): ${name} is ${value}, but must be a whole number from ${least} to ${most}.`,
      );
    }
  });
  return steps;
}

function numbersOf(step: Step): (readonly [name: string, value: number, range: Range])[] {
  const resetAt = [
    'resetAt',
    ('resetAt' in step ? step.resetAt : 1) ?? 1,
    { ...CLOCKS, least: 1 },
  ] as const;
  switch (step.kind) {
    case 'cursor':
      return [['x', step.x, PORTS.XCOL], ['y', step.y, PORTS.YROW], resetAt];
    case 'draw':
      return [['colour', step.colour, PORTS.RGB], ['count', step.count, PORTS.NUM_PIX], resetAt];
    case 'wait':
      return [['cycles', step.cycles, CLOCKS]];
    case 'reset':
      return [];
    case 'drive':
      return [
        ['cycles', step.cycles, CLOCKS],
        ...Object.entries(step.inputs).map(([name, value]) => {
          if (!(name in PORTS)) throw new InputError(`${name} is not an input of LCD_CTRL.`);
          return [name, value, PORTS[name as keyof PortInputs]] as const;
        }),
      ];
    default:
      throw new InputError('A step must be of the kind cursor, draw, wait, reset or drive.');
  }
}

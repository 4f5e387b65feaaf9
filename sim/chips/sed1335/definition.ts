import type { Chip } from '../chip.js';
import type { ChipDefinition, ChipOptions, Opening } from '../definition.js';
import type { HostDefinition } from '../host.js';
import { MS, NS } from '../timing/table.js';
import { COMMANDS, Op } from './commands.js';
import { drawDemo } from './demo.js';
import { Sed1335Host } from './host.js';
import { SCREEN } from './layout.js';
import { Sed1335On6800 } from './on-6800.js';
import { OPTIONS } from './options.js';
import { PINS, PINS_6800 } from './pins.js';
import { Sed1335 } from './sed1335.js';
import { RULES } from './rules.js';

/** Ten periods of the fastest oscillator. */
const SHORTEST_RESET_PS = 555 * NS;

const host: HostDefinition<Sed1335Host> = {
  screen: SCREEN,
  create: (chip, options) => new Sed1335Host(chip, options),
  demo: drawDemo,
};

const ON_8080: ChipDefinition = {
  name: 'sed1335',
  aliases: ['s1d13305', 'ra8835'],
  rules: [...Object.keys(RULES), 'reset-wait'],
  pins: PINS,
  options: OPTIONS,
  host,
  create: (findings, options) => new Sed1335(findings, options),
  isMeant: ({ kind, value }) => kind === 'command' && value in COMMANDS,
  setUp: { name: 'the usual set-up', run: setUp, isIn: hasInitialisation },
};

export const SED1335: ChipDefinition = {
  ...ON_8080,
  variants: [
    {
      ...ON_8080,
      pins: PINS_6800,
      create: (findings, options) => new Sed1335On6800(findings, options),
    },
  ],
};

/** Memory is left unwritten, so that reads of what was drawn before a recording are not compared. */
function setUp(chip: Chip, donePs: number, options: ChipOptions): void {
  if (chip instanceof Sed1335) chip.inheritMemory();
  if (chip instanceof Sed1335On6800) chip.isBypassed = true;
  const routines = new Sed1335Host(chip, options, donePs - MS);
  routines.configure();
  routines.show();
  routines.bus.command(Op.write);
  if (chip instanceof Sed1335On6800) chip.isBypassed = false;
}

/** SYSTEM SET with one parameter only wakes a chip that was set up earlier. */
function hasInitialisation({ words, resetPs }: Opening): boolean {
  const isParameter = (at: number): boolean => words[at]?.kind === 'parameter';
  return (
    resetPs >= SHORTEST_RESET_PS ||
    words.some(
      ({ kind, value }, at) =>
        kind === 'command' && value === Op.systemSet && isParameter(at + 1) && isParameter(at + 2),
    )
  );
}

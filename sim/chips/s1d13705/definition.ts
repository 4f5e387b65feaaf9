import type { Chip } from '../chip.js';
import type { ChipDefinition, Opening } from '../definition.js';
import type { HostDefinition } from '../host.js';
import { Reg, registerName, SCREEN, UNMAPPED } from './address-map.js';
import { drawDemo } from './demo.js';
import { S1d13705Host } from './host.js';
import { OPTIONS } from './options.js';
import { PINS } from './pins.js';
import { S1d13705 } from './s1d13705.js';
import { RULES } from './rules.js';

const host: HostDefinition<S1d13705Host> = {
  screen: SCREEN,
  create: (chip, options) => new S1d13705Host(own(chip), options),
  demo: drawDemo,
};

export const S1D13705: ChipDefinition = {
  name: 's1d13705',
  aliases: ['sed1375'],
  rules: Object.keys(RULES),
  pins: PINS,
  options: OPTIONS,
  host,
  create: (findings, options) => new S1d13705(findings, options),
  isMeant: ({ name }) => name !== UNMAPPED,
  setUp: {
    name: 'the usual set-up',
    run: (chip) => own(chip).assumeSetUp(),
    isIn: hasInitialisation,
  },
};

function own(chip: Chip): S1d13705 {
  if (chip instanceof S1d13705) return chip;
  throw new TypeError('These routines drive only an S1d13705.');
}

/** Only an initialisation gives both the panel's size and its kind. */
function hasInitialisation({ words, resetPs }: Opening): boolean {
  const sets = (index: number): boolean =>
    words.some(({ kind, name }) => kind === 'command' && name.includes(registerName(index)));
  return resetPs > 0 || (sets(Reg.panel) && sets(Reg.width));
}

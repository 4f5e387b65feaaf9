import type { ChipDefinition, ChipOptions } from '../definition.js';
import type { HostDefinition } from '../host.js';
import { timeOption } from '../options.js';
import { MS, US } from '../timing/table.js';
import { Hd61202Bus } from './bus.js';
import { drawDemo } from './demo.js';
import { Hd61202, type Hd61202Options } from './hd61202.js';
import { Hd61202Host } from './host.js';
import { decode, Op, SCREEN } from './instructions.js';
import { PINS, THREE_CHIP_PINS } from './pins.js';
import { RULES } from './rules.js';

const host: HostDefinition<Hd61202Host> = {
  screen: SCREEN,
  create: (chip, options) => new Hd61202Host(chip, moduleOf(options)),
  demo: drawDemo,
};

const moduleWith = (chips: 2 | 3): ChipDefinition => ({
  name: 'hd61202',
  aliases: ['ks0108'],
  rules: Object.keys(RULES),
  pins: chips > 2 ? THREE_CHIP_PINS : PINS,
  options: {
    select: {
      description:
        'the level at which the select pins select: auto is high, unless there are three',
      default: 'auto',
      accepts: ['auto', 'high', 'low'],
    },
    busy: {
      description: 'the longest that a chip is busy: three periods of its clock',
      default: '12us',
      accepts: 'time',
    },
  },
  host,
  create: (findings, options) => new Hd61202(findings, { ...moduleOf(options), chips }),
  // Most bytes are instructions, but lines that rise with the supply give 7F or a start line.
  isMeant: ({ kind, value }) =>
    kind === 'command' && value <= Op.startLine && value !== 0x7f && decode(value) !== undefined,
  setUp: {
    name: 'the usual set-up (display on, start line 0)',
    run(chip, donePs, options) {
      const bus = new Hd61202Bus(chip, { ...moduleOf(options), chips });
      bus.timePs = donePs - MS;
      bus.command('both', Op.display + 1);
      chip.awaitCommand();
    },
    isIn: ({ words, resetPs }) =>
      resetPs >= US ||
      words.some(({ kind, value }) => kind === 'command' && decode(value)?.kind === 'display'),
  },
});

export const HD61202: ChipDefinition = { ...moduleWith(2), variants: [moduleWith(3)] };

function moduleOf(options: ChipOptions): Hd61202Options {
  const select = (['high', 'low'] as const).find((level) => level === options.select);
  return { select, busyPs: timeOption(options, 'busy') };
}

import type { SignalTrace, Trace } from '../../../waves/trace.js';
import type { Chip } from '../chip.js';
import { CAUSE_RULES } from '../dcs/causes.js';
import type { ChipDefinition, ChipOptions, Opening } from '../definition.js';
import type { HostDefinition } from '../host.js';
import { MS, US } from '../timing/table.js';
import { isCommand, Op } from './commands.js';
import { drawDemo } from './demo.js';
import { SCREEN, Ssd1963Host } from './host.js';
import { OPTIONS } from './options.js';
import { PINS } from './pins.js';
import { Ssd1963 } from './ssd1963.js';
import { RULES } from './rules.js';

/** Longer than the set-up takes, even at the slowest reference clock. */
const SET_UP_PS = 100 * MS;
/** A shorter pulse is more likely a glitch than a reset that was meant. */
const MEANT_RESET_PS = US;
const FIRST_COMMANDS: readonly number[] = [Op.softReset, Op.pll, Op.pllRatio];

const HOST: HostDefinition<Ssd1963Host> = {
  screen: SCREEN,
  create: (chip, options) => new Ssd1963Host(chip, options),
  demo: drawDemo,
};

export const SSD1963: ChipDefinition = {
  name: 'ssd1963',
  aliases: [],
  rules: [...Object.keys(RULES), ...CAUSE_RULES, 'soft-reset-wait', 'sleep-wait', 'wake-wait'],
  pins: PINS,
  options: OPTIONS,
  host: HOST,
  create: (findings, options) => new Ssd1963(findings, options),
  isMeant: ({ kind, value }) =>
    kind === 'command' && (value & 0xff) !== Op.nop && isCommand(value & 0xff),
  tidy: withoutUnusedBytes,
  setUp: { name: "the host routines' init", run: runSetUp, isIn: hasInitialisation },
};

/** Most buses are narrower than the chip's 24 lines, and leading zeros only widen a diagram. */
function withoutUnusedBytes(trace: Trace): Trace {
  const narrowed = (signal: SignalTrace): SignalTrace => {
    const levels = Array.from(signal.levels);
    const fits = (width: number): boolean =>
      levels.every((level) => typeof level === 'number' && level < 2 ** width);
    return { ...signal, width: Math.min(signal.width, [8, 16].find(fits) ?? Infinity) };
  };
  const signals = trace.signals.map((one) => (one.name === 'DATA' ? narrowed(one) : one));
  return { ...trace, signals };
}

function runSetUp(chip: Chip, donePs: number, options: ChipOptions): void {
  const [width = SCREEN.width, height = SCREEN.height] =
    options.panel?.split('x').map(Number) ?? [];
  const host = new Ssd1963Host(chip, options, { width, height });
  host.bus.timePs = donePs - SET_UP_PS;
  host.init();
  // A capture may then begin with 3C, or with data whose command it lacks.
  host.bus.command(Op.write);
  chip.awaitCommand();
}

function hasInitialisation({ words, resetPs }: Opening): boolean {
  return (
    resetPs >= MEANT_RESET_PS ||
    words.some(({ kind, value }) => kind === 'command' && FIRST_COMMANDS.includes(value & 0xff))
  );
}

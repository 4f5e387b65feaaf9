import { InputError } from '../../input-error.js';
import {
  optionsOf,
  periodOption,
  timeOption,
  type ChipOptions,
  type OptionTable,
} from '../options.js';
import { NS } from '../timing/table.js';

// prettier-ignore
export const OPTIONS: OptionTable = {
  supply: { description: 'supply voltage', default: '5V', accepts: ['5V', '3.3V'] },
  oscillator: { description: "the module's oscillator", default: '10MHz', accepts: 'frequency' },
  memory: { description: 'display memory fitted', default: '64KB',
    accepts: ['8KB', '16KB', '32KB', '64KB'] },
  'memory-access': { description: "the display memory's access time", default: '120ns',
    accepts: 'time' },
  flash: { description: 'the phase in which the picture shows what flashes', default: 'on',
    accepts: ['on', 'off', 'timed'] },
  'max-oscillator': { description: 'fastest oscillator (unconfirmed)', default: '10MHz',
    accepts: 'frequency' },
  'reset-pulse': { description: "reset pulse for Epson's part (unconfirmed)", default: '200us',
    accepts: 'time' },
};

/** The periods of 18 MHz and 1 MHz. */
const OSCILLATOR_PS = { shortest: 55_556, longest: 1_000_000 };

/** What the options say about one module. */
export interface Module {
  readonly clockPs: number;
  readonly isOverclocked: boolean;
  readonly memoryBytes: number;
  readonly flash: string;
  /** The limits that depend on the options, by their ids. */
  readonly limitsPs: Readonly<
    Record<'tcc' | 'tcyc8' | 'tcyc8-memory' | 'tacc8' | 'toh8-max' | 'tres' | 'reset-pulse', number>
  >;
}

export function moduleOf(given: ChipOptions): Module {
  const options = optionsOf({ name: 'sed1335', options: OPTIONS }, given);
  const clockPs = periodOption(options, 'oscillator');
  if (clockPs < OSCILLATOR_PS.shortest || clockPs > OSCILLATOR_PS.longest) {
    throw new InputError(
      `The option oscillator is "${options.oscillator ?? ''}". Give 1MHz to 18MHz.`,
    );
  }
  const isFiveVolts = options.supply === '5V';
  const strobePs = (isFiveVolts ? 120 : 150) * NS;
  // No memory slower than this works with the oscillator.
  const memoryPs = Math.min(timeOption(options, 'memory-access'), 2 * clockPs - 80 * NS);
  return {
    clockPs,
    isOverclocked: clockPs < periodOption(options, 'max-oscillator'),
    memoryBytes: 1024 * parseInt(options.memory ?? ''),
    flash: options.flash ?? '',
    limitsPs: {
      tcc: strobePs,
      tcyc8: 4 * clockPs + strobePs + 30 * NS,
      // The datasheet's other bound, tACV + 245 ns, is always the smaller up to 18 MHz.
      'tcyc8-memory': 2 * clockPs + strobePs + memoryPs + 75 * NS,
      tacc8: (isFiveVolts ? 50 : 80) * NS,
      'toh8-max': (isFiveVolts ? 50 : 55) * NS,
      tres: 10 * clockPs,
      'reset-pulse': timeOption(options, 'reset-pulse'),
    },
  };
}

import { limitOptions, periodOption, type ChipOptions, type OptionTable } from '../options.js';
import { BUS_NAMES } from './formats.js';
import { SLOW_CYCLE, TIMING } from './timing-table.js';

export const OPTIONS: OptionTable = {
  bus: {
    description: 'the pixel format of the host routines, and of a capture with no initialisation',
    default: '8',
    accepts: BUS_NAMES,
  },
  panel: {
    description: 'the size of the panel in a capture with no initialisation',
    default: '640x480',
    accepts: ['320x240', '480x272', '640x480', '800x480', '864x480'],
  },
  reference: {
    description: 'the crystal or reference clock',
    default: '10MHz',
    accepts: 'frequency',
  },
  ...limitOptions({
    ...TIMING,
    limits: TIMING.limits.filter(({ symbol }) => symbol !== SLOW_CYCLE),
  }),
};

/** To five figures, which undoes the rounding of its period to picoseconds. */
export function referenceHzOf(options: ChipOptions): number {
  return Number((1e12 / periodOption(options, 'reference')).toPrecision(5));
}

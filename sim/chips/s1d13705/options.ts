import { limitOptions, type ChipOption, type OptionTable } from '../options.js';
import { TIMING } from './timing-table.js';

const frequency = (description: string, usual: string): ChipOption => ({
  description,
  default: usual,
  accepts: 'frequency',
});
const choice = (description: string, usual: string, ...others: string[]): ChipOption => ({
  description,
  default: usual,
  accepts: [usual, ...others],
});
const clocks = (what: string): ChipOption =>
  choice(`${what}, in bus clocks`, '1', '0', '2', '3', '4');

export const OPTIONS: OptionTable = {
  bclk: frequency('the bus clock', '50MHz'),
  'bclk-max': frequency('the fastest bus clock', '50MHz'),
  clki: frequency('the input clock, which paces the frames', '12MHz'),
  wait: { description: 'from a strobe to WAIT# rising', default: '30ns', accepts: 'time' },
  bus: choice("the width of the host routines' data port", '16', '8'),
  'palette-write': choice('which write stores a palette colour', 'blue', 'each'),
  split: choice('the lines of screen 1', 'size+1', 'size'),
  ...limitOptions(TIMING),
  tds: clocks('write strobe to valid data'),
  twhr: clocks('WAIT# high to end of read'),
};

import { Ssd1963, Ssd1963Host } from '../../../../sim/chips/ssd1963/index.js';
import { Findings } from '../../../../sim/findings.js';
import { coloursOf } from '../../../support/drawing.js';

export const [NS, US, MS] = [1e3, 1e6, 1e9];
export const [CS, WR, DC, RD, RESET, IDLE] = [1, 2, 4, 8, 16, 31];

/** A chip as it powers up, with a host that has not touched it. */
export function cold(options = {}, screen = undefined) {
  const chip = new Ssd1963(new Findings(), options);
  const host = new Ssd1963Host(chip, options, screen);
  const { bus } = host;
  const findings = () => chip.findings.list();
  return {
    ...{ chip, host, bus, findings },
    rules: () => findings().map(({ rule }) => rule.replace('ssd1963/', '')),
    colours: () => [...coloursOf(chip.screen())],
    /** Arrays are commands with their parameters, and numbers are waits. */
    send(...steps) {
      for (const step of steps)
        if (Array.isArray(step)) bus.command(...step);
        else bus.wait(step);
    },
    ask(opcode, count = 1) {
      bus.command(opcode);
      return Array.from({ length: count }, () => bus.read());
    },
    /** Each step is a delay in picoseconds, the pins that are low from then on, and the data. */
    play(...steps) {
      for (const [delayPs, low, data = 0] of steps)
        chip.drive((bus.timePs += delayPs), IDLE & ~low, data);
    },
  };
}

/** An initialised chip with one word to a pixel, behind a panel of 3 × 2 unless told otherwise. */
export function ready(options = {}, screen = { width: 3, height: 2 }) {
  const bench = cold({ bus: '24', ...options }, screen);
  bench.host.init();
  bench.bus.wait(US);
  return bench;
}

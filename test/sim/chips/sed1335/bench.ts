import { Sed1335, Sed1335Host } from '../../../../sim/chips/sed1335/index.js';
import { coloursOf } from '../../../support/drawing.js';

export const GRAPHICS = 1200;

/** A chip as it powers up, and a host on its pins. */
export function poweredUp(options = {}) {
  const chip = new Sed1335(undefined, options);
  const host = new Sed1335Host(chip, options);
  const lit = () => coloursOf(chip.screen()).map((colour) => Number(colour > 0x808080));
  return {
    chip,
    host,
    bus: host.bus,
    lit,
    /** The lit dots, as "x,y". */
    dots: () => Array.from(lit()).flatMap((on, at) => (on ? `${at % 320},${(at / 320) | 0}` : [])),
    rules() {
      chip.finish(host.timePs);
      return chip.findings.list().map(({ rule }) => rule.replace('sed1335/', ''));
    },
  };
}

export function initialised(options = {}) {
  const bench = poweredUp(options);
  bench.host.init();
  return bench;
}

export function box(left, top, width, height) {
  return Array.from(
    { length: width * height },
    (_, at) => `${left + (at % width)},${top + Math.floor(at / width)}`,
  );
}

import type { Bit, Instance } from '../../../rtl/import/index.js';
import { parametersAt, pinsOf } from './instance-ports.js';

/** It runs at `times / over` of the board's clock. */
export interface Clock {
  readonly name: string;
  readonly bit: Bit;
  readonly times: number;
  readonly over: number;
  readonly isPlain: boolean;
}

export function clocksOf(pll: Instance): Clock[] {
  const values = parametersAt(pll);
  const number = (name: string): number => parseFloat(String(values.get(name)));
  const hertz = (name: string): number =>
    Math.round(number(name) * (/khz/i.test(String(values.get(name))) ? 1e3 : 1e6));
  return pinsOf(pll, /^(clk|outclk)$/).map((bit, n) => {
    const [times, over, duty, phase] =
      pll.unit === 'altpll'
        ? [
            number(`clk${n}_multiply_by`),
            number(`clk${n}_divide_by`),
            `clk${n}_duty_cycle`,
            `clk${n}_phase_shift`,
          ]
        : [
            hertz(`output_clock_frequency${n}`),
            hertz('reference_clock_frequency'),
            `duty_cycle${n}`,
            `phase_shift${n}`,
          ];
    // Frequencies are written with six decimals, so 33.333333 MHz is two thirds of 50.
    let least = 1;
    const wholeAt = (k: number): number => Math.round((k * times) / over);
    while (least < 1e6 && !(Math.abs((wholeAt(least) * over) / (least * times) - 1) < 1e-6))
      least++;
    const isPlain = number(duty) === 50 && number(phase) === 0;
    return { name: `${pll.path[0] ?? ''}[${n}]`, bit, times: wholeAt(least), over: least, isPlain };
  });
}

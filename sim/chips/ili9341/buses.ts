import { Findings } from '../../findings.js';
import type { BusName } from '../bus.js';
import type { ChipDefinition, ChipOptions, Strapping } from '../definition.js';
import { Ili9341 } from './ili9341.js';
import type { Member } from './member.js';
import { PACKING_RULES } from './packing.js';
import { parallelPins, serialPins } from './pins.js';
import { SERIAL_RULES, SerialPanel } from './serial-panel.js';

/** Gives a chip of the family its buses. Write its set-up for the 16-bit one, which is the usual. */
export function onBuses(
  chip: Omit<ChipDefinition, 'pins' | 'create'>,
  member: (options: ChipOptions) => Member,
): ChipDefinition {
  const parallel = (lines: 8 | 9 | 16 | 18): Strapping => ({
    bus: `8080-${lines}`,
    pins: parallelPins(lines),
    hasContract: chip.hasContract === true && lines === 16,
    create: (findings, options) => new Ili9341(findings, member(options), lines),
    setUp: chip.setUp,
  });
  const serial = (wires: 3 | 4): Strapping => ({
    bus: `spi${wires}`,
    pins: serialPins(wires),
    hasContract: false,
    create: (findings, options) => new SerialPanel(findings, member(options), wires),
    setUp: {
      ...chip.setUp,
      run(panel, donePs, options) {
        if (!(panel instanceof SerialPanel)) throw new TypeError('This set-up is for SPI.');
        const twin = new Ili9341(new Findings(), member(options));
        twin.onWord = (word) => panel.preload(word);
        chip.setUp.run(twin, donePs, options);
      },
    },
  });
  const buses: Record<BusName, Strapping> = {
    '8080-8': parallel(8),
    '8080-9': parallel(9),
    '8080-16': parallel(16),
    '8080-18': parallel(18),
    spi4: serial(4),
    spi3: serial(3),
  };
  const rules = [...chip.rules, ...Object.keys({ ...PACKING_RULES, ...SERIAL_RULES })];
  return { ...chip, ...buses['8080-16'], rules, buses };
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ili9341 } from '../../../../sim/chips/ili9341/ili9341.js';
import { runLt24Setup } from '../../../../sim/chips/ili9341/lt24-setup.js';
import { CS_N, IDLE, RS, WR_N } from '../../../../sim/chips/ili9341/pins.js';

const PERIOD_PS = 10_000;
const levels = (control, data) => (data << 5) | control;
const word = (isData, value, low = 2, high = 6) => {
  const idle = isData ? IDLE : IDLE & ~RS;
  return [
    [high, levels(idle & ~(CS_N | WR_N), value)],
    [low, levels(idle, value)],
  ];
};
const command = (opcode, ...data) =>
  [word(false, opcode), ...data.map((value) => word(true, value))].flat();
const pair = fc
  .constantFrom(0, 3, 230, 239, 240, 319, 320)
  .map((value) => [value >> 8, value & 255]);

/** Changes as [cycles since the last, levels]: mostly good writes, with every kind of trouble between. */
const traffic = fc.array(
  fc.oneof(
    {
      weight: 4,
      arbitrary: fc
        .array(fc.nat(0xffff), { maxLength: 150, size: 'max' })
        .map((pixels) => command(0x2c, ...pixels)),
    },
    {
      weight: 3,
      arbitrary: fc
        .tuple(fc.constantFrom(0x2a, 0x2b), pair, pair)
        .map((parts) => command(...parts.flat())),
    },
    fc
      .tuple(fc.constantFrom(0x36, 0xf6, 0x3a, 0x3c), fc.nat(255))
      .map((parts) => command(...parts)),
    fc
      .tuple(fc.boolean(), fc.nat(255), fc.constantFrom(0, 1, 2, 14, 20), fc.nat(17))
      .map(([isData, value, low, high]) => word(isData, value, low + 1, high + 1)),
    fc.tuple(fc.nat(31), fc.nat(0xffff)).map(([control, data]) => [[1, levels(control, data)]]),
  ),
  { maxLength: 40, size: 'max' },
);

test('a batch of rows gives the findings, timing and screen that its changes give one by one', () => {
  const property = fc.property(traffic, (parts) => {
    const [single, batched] = [new Ili9341(), new Ili9341()];
    for (const chip of [single, batched]) runLt24Setup(chip, 0);
    let cycle = 0;
    // Each part comes thrice, so that what was remembered of it is used.
    const rows = [...parts, ...parts.toReversed(), ...parts].flat().flatMap(([wait, bus]) => {
      single.drive((cycle += wait) * PERIOD_PS, bus & 31, bus >> 5);
      return [cycle, bus];
    });
    batched.driveRows({
      rows: Int32Array.from(rows),
      first: 0,
      end: rows.length,
      originPs: 0,
      periodPs: PERIOD_PS,
    });
    const outcome = (chip) => ({
      findings: chip.findings.list().sort((a, b) => a.rule.localeCompare(b.rule)),
      ...{ timing: chip.timing(), words: chip.words, pointer: chip.pointer },
    });
    expect(outcome(batched)).toEqual(outcome(single));
    expect(Buffer.from(batched.screen().rgba).equals(single.screen().rgba)).toBe(true);
  });
  fc.assert(property, { numRuns: 300 });
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expandScript } from '../../../sim/script/expand.js';
import { formatSteps } from '../../../sim/script/format.js';
import { parseScript } from '../../../sim/script/parse.js';

const bits = (width) => fc.nat(2 ** width - 1);
const clocks = fc.integer({ min: 1, max: 1e8 });
const flag = fc.constantFrom(true, undefined);
const handshake = {
  pulse: flag,
  late: flag,
  brief: flag,
  busy: flag,
  resetAt: fc.option(clocks, { nil: undefined }),
};
const ports = {
  RESET_L: bits(1),
  LCD_Init_Done: bits(1),
  OP_SETCURSOR: bits(1),
  XCOL: bits(8),
  YROW: bits(9),
  OP_DRAWCOLOUR: bits(1),
  RGB: bits(16),
  NUM_PIX: bits(17),
};
const of = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
const step = fc.oneof(
  of('cursor', { x: bits(8), y: bits(9), both: flag, ...handshake }),
  of('draw', { colour: bits(16), count: bits(17), ...handshake }),
  of('wait', { cycles: fc.nat(1e8) }),
  of('reset', {}),
  of('drive', { cycles: clocks, inputs: fc.record(ports, { requiredKeys: [] }) }),
);
const awkward = fc.constantFrom('\n', '\r', '\u2028', '\x85', '\0', '"', 'reset');
const heading = fc.array(fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'binary' })) }));

it('writes any steps, under any heading, as a file that reads back the same', () => {
  fc.assert(
    fc.property(fc.array(step, { minLength: 1 }), heading, (steps, lines) => {
      const read = [...expandScript(parseScript(Buffer.from(formatSteps(steps, lines))))];
      expect(read.map((each) => ({ ...each, line: undefined }))).toEqual(steps);
    }),
  );
});

it('writes what a person would', () => {
  const steps = [
    { kind: 'draw', colour: 0x1c, count: 3, pulse: true, late: false, both: true, resetAt: 4 },
    { kind: 'drive', cycles: 2, inputs: { XCOL: 7 } },
  ];
  expect(formatSteps(steps, ['Two\nlines'])).toBe(
    '# Two\n# lines\ndraw 0x001C 3 pulse reset=4\ndrive 2 XCOL=7\n',
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expandScript } from '../../../sim/script/expand.js';
import { parseScript } from '../../../sim/script/parse.js';

function outcome(text) {
  try {
    return [...expandScript(parseScript(text))];
  } catch (error) {
    return error.message;
  }
}

const value = (most) =>
  fc
    .oneof(fc.nat(most), fc.constantFrom(0, most))
    .chain((n) => fc.constantFrom(`${n}`, `0x${n.toString(16)}`, `00${n}`));
const plain = fc.oneof(
  fc.tuple(value(255), value(511)).map(([x, y]) => `cursor ${x} ${y}`),
  fc.tuple(value(65535), value(131071)).map(([colour, count]) => `draw ${colour} ${count}`),
);
const ODD = [
  'cursor 256 0',
  'cursor 0 512',
  'draw 65536 1',
  'draw 1 131072',
  'draw 1 10000000',
  'draw 0x 1',
  'draw 1a 2',
  'draw 1',
  'draw 1 2 pulse',
  'draws 1 2',
  'draw 1 2 # hi',
  '',
];

test('lines that the quick reader takes mean what they mean to the full parser', () => {
  const lines = fc.array(fc.oneof({ weight: 60, arbitrary: plain }, fc.constantFrom(...ODD)), {
    minLength: 1,
    maxLength: 80,
    size: 'max',
  });
  const property = fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), (script, end) => {
    // The quick reader leaves any line that begins with a space.
    expect(outcome(script.join(end))).toEqual(outcome(script.map((line) => ` ${line}`).join(end)));
  });
  fc.assert(property, { numRuns: 300 });
});

test('line numbers run on through many blocks', () => {
  const script = 'cursor 1 2\ndraw 3 4\n'.repeat(10_000);
  expect(outcome(script).map(({ line }) => line)).toEqual(
    Array.from({ length: 20_000 }, (_, at) => at + 1),
  );
  expect(outcome(`${script}draw 3\n${script}`)).toMatch(/^script:20001: draw takes 2 values/);
});

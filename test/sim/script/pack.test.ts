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
  '# déjà 🙂',
  'wait 1\rwait 2',
  'wait 1\u2028wait 2',
];

/** What the lines mean when an empty line after each keeps them from being packed. */
function unpacked(lines) {
  const result = outcome(lines.join('\n').replace(/[\r\n\u2028]/g, '\n\n'));
  return Array.isArray(result)
    ? result.map((step) => ({ ...step, line: (step.line + 1) / 2 }))
    : result.replace(/(?<=^script:)\d+/, (line) => `${(Number(line) + 1) / 2}`);
}

test('lines mean the same packed as one by one', () => {
  const lines = fc.array(fc.oneof({ weight: 60, arbitrary: plain }, fc.constantFrom(...ODD)), {
    minLength: 1,
    maxLength: 80,
    size: 'max',
  });
  const property = fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), (script, end) => {
    expect(outcome(script.join(end))).toEqual(unpacked(script));
  });
  fc.assert(property, { numRuns: 300 });
});

test('a file means the same whatever its encoding', () => {
  const run = fc.array(plain, { maxLength: 40, size: 'max' });
  const other = fc.constantFrom('', 'wait 3', '# déjà draw 1 2', 'wait 1\rreset', 'draw 1 2 pulse');
  const lines = fc.array(fc.tuple(run, other), { minLength: 1, maxLength: 5 });
  const encoding = fc.constantFrom('utf8', 'latin1', 'utf16le');
  const property = fc.property(lines, encoding, (parts, name) => {
    const script = ['reset', ...parts.flat(2)];
    const bytes = Buffer.from(script.join('\r\n'), name);
    expect(outcome(bytes)).toEqual(unpacked(script));
  });
  fc.assert(property, { numRuns: 300 });
});

test('a plain line inside a comment gives no command', () => {
  expect(outcome(`# ${'draw 1 2\n'.repeat(100)}`)).toHaveLength(99);
});

test('a run of 16 plain lines counts once towards the limit on repeats', () => {
  const repeated = (lines) => () => parseScript(`repeat 400000\n${'draw 1 2\n'.repeat(lines)}end`);
  expect(repeated(16)).not.toThrow();
  expect(repeated(15)).toThrow(/the repeats pass the limit/);
});

test('zero bytes after plain lines are refused, not read as UTF-16', () => {
  const bytes = Buffer.from(`${'draw 1 2\n'.repeat(100)}${'\n\0'.repeat(40)}`);
  expect(outcome(bytes)).toMatch(/binary file/);
});

test('line numbers run on through a long run', () => {
  const script = 'cursor 1 2\ndraw 3 4\n'.repeat(10_000);
  expect(outcome(script).map(({ line }) => line)).toEqual(
    Array.from({ length: 20_000 }, (_, at) => at + 1),
  );
  expect(outcome(`${script}draw 3\n${script}`)).toMatch(/^script:20001: draw takes 2 values/);
});

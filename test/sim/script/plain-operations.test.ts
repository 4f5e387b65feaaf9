import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expandScript } from '../../../sim/script/expand.js';
import { parseScript, parseSieved } from '../../../sim/script/parse.js';
import { Sieve } from '../../../sim/script/sieve.js';

function outcome(text, parse = parseScript) {
  try {
    return [...expandScript(parse(text))];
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

test('a file means the same wherever its pieces end, and whatever its encoding', () => {
  const run = fc.array(plain, { maxLength: 40, size: 'max' });
  const other = fc.constantFrom('', 'wait 3', '# déjà draw 1 2', 'wait 1\rreset', 'draw 1 2 pulse');
  const lines = fc.array(fc.tuple(run, other), { minLength: 1, maxLength: 5 });
  const encoding = fc.constantFrom('utf8', 'latin1', 'utf16le');
  const size = fc.integer({ min: 1, max: 1500 });
  const property = fc.property(lines, encoding, size, (parts, name, pieceBytes) => {
    const script = ['reset', ...parts.flat(2)];
    const bytes = Buffer.from(script.join('\r\n'), name);
    const sieve = new Sieve();
    const piece = Buffer.alloc(pieceBytes);
    for (let at = 0; at < bytes.length; at += pieceBytes) {
      sieve.take(piece.subarray(0, bytes.copy(piece, 0, at)));
    }
    expect(outcome(sieve.decode('script'), (sieved) => parseSieved(sieved, {}))).toEqual(
      outcome(script.map((line) => ` ${line}`).join('\n')),
    );
  });
  fc.assert(property, { numRuns: 300 });
});

test('a piece that begins inside a comment gives no command', () => {
  const sieve = new Sieve();
  sieve.take(Buffer.from('# '));
  sieve.take(Buffer.from('draw 1 2\n'.repeat(100)));
  expect([...expandScript(parseSieved(sieve.decode('script'), {}))]).toHaveLength(99);
});

test('zero bytes after plain lines are refused, not read as UTF-16', () => {
  const bytes = Buffer.from(`${'draw 1 2\n'.repeat(100)}${'\n\0'.repeat(40)}`);
  expect(outcome(bytes)).toMatch(/binary file/);
});

test('line numbers run on through many blocks', () => {
  const script = 'cursor 1 2\ndraw 3 4\n'.repeat(10_000);
  expect(outcome(script).map(({ line }) => line)).toEqual(
    Array.from({ length: 20_000 }, (_, at) => at + 1),
  );
  expect(outcome(`${script}draw 3\n${script}`)).toMatch(/^script:20001: draw takes 2 values/);
});

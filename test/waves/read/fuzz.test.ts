import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordingDiagram } from '../../../sim/recording/diagram/recording-diagram.js';
import { scaledDecimal } from '../../../waves/read/decimal.js';
import { toText } from '../../../waves/text.js';
import { open, read, vcd } from './files.js';

const SEEDS = [
  vcd(
    ['1 ! clk', '1 w wr', '1 c cs', '1 r rs', '8 d db [7:0]', '1 a k[0]', '1 b k[1]', '40 W wide'],
    '#0 $dumpvars 0! 1w 0c 0r bx d $end\n#5 1!\n#10 0! b101010 d 0w\n#15 1! 1a\n#20 0! 1w\n#25 1! bz1 W\n#30 0!',
  ),
  'Time [s], WR, D[7:0], "V"\n-1e-6, 1, 0x2A, 3.3\n0.5e-6, 0, 0x00, 0.1\n0.000002, 1, 0xFF, 0.2\n',
  '; Channels (2/2): A, B\n; Samplerate: 1 MHz\nlogic,logic\n0,1\n1,1\n1,0\n',
];
const PIECES = [
  '$end',
  '$var',
  '$comment',
  '$dumpoff',
  '$upscope',
  '$scope m',
  '9'.repeat(20),
  'e99',
];
const piece = fc.constantFrom(...PIECES, ...'#brsxz019-.,;"[]: \t\r\n\0é');
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.option(piece, { nil: '' })), {
  maxLength: 4,
});
const damaged = fc
  .tuple(fc.constantFrom(...SEEDS), edits, fc.option(fc.nat(400), { nil: undefined, freq: 2 }))
  .map(([seed, changes, length]) =>
    changes
      .reduce((text, [place, lost, added]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + added + text.slice(at + lost);
      }, seed)
      .slice(0, length),
  );

function resultOrClearError(action) {
  try {
    action();
  } catch (error) {
    if (!['WaveError', 'InputError'].includes(error.name)) throw error;
    expect(error.message).toMatch(/^bus\.vcd(:\d+)?: ./);
  }
}

test('any file gives rising times or an error that names it', () => {
  const property = fc.property(fc.oneof(damaged, damaged, fc.uint8Array()), (content) =>
    resultOrClearError(() => {
      const recording = open(content);
      let lastPs = -1;
      recording.scan(recording.signals, {
        instant(timePs) {
          expect(Number.isSafeInteger(timePs) && timePs > lastPs).toBe(true);
          lastPs = timePs;
        },
      });
      read(content);
    }),
  );
  fc.assert(property, { numRuns: 3000 });
});

test('any file gives a diagram or an error that names it', () => {
  const draw = (content) => resultOrClearError(() => toText(recordingDiagram(open(content))));
  fc.assert(fc.property(damaged, draw), { numRuns: 1000 });
});

test('decimals are scaled exactly', () => {
  const whole = fc.bigInt(0n, 9n * 10n ** 18n);
  const property = fc.property(whole, fc.nat(19), (femtoseconds, decimals) => {
    const digits = String(femtoseconds).padStart(20, '0');
    const bytes = Buffer.from(
      `${digits.slice(0, 20 - decimals)}.${digits.slice(20 - decimals)}e${decimals}`,
    );
    expect(scaledDecimal(bytes, 0, bytes.length, -3)).toBe(Number((femtoseconds + 500n) / 1000n));
  });
  fc.assert(property);
});

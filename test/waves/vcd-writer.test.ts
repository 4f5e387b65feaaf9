import { expect, test } from 'vitest';
import { vcdCode } from '../../waves/vcd-header.js';
import { VcdWriter } from '../../waves/vcd-writer.js';

const clock = { name: 'CLK', periodPs: 20, originPs: 100 };

function dump(signals, changes, endPs, options = {}) {
  const chunks = [];
  const writer = new VcdWriter(signals, (chunk) => chunks.push(chunk), options);
  for (const change of changes) writer.change(...change);
  writer.finish(endPs);
  return chunks;
}

test('writes scopes, state names, the clock, and only the last real change at a time', () => {
  const signals = [
    { name: 'STATE', width: 1, labels: ['E0', 'wait here'] },
    { name: 'path.data', width: 4 },
    { name: 'path.go', width: 1 },
  ];
  const changes = [
    [100, 0, 0],
    [100, 1, 5],
    [120, 0, 1],
    [120, 1, 6],
    [120, 1, 5],
    [125, 2, 1],
    [140, 1, '1z0x'],
  ];
  expect(dump(signals, changes, 150, { clock, scope: 'lcd' }).join('')).toBe(`$version lcdsim $end
$timescale 1ps $end
$scope module lcd $end
$var wire 1 ! CLK $end
$var string 1 % STATE $end
$scope module path $end
$var wire 4 & data [3:0] $end
$var wire 1 ' go $end
$upscope $end
$upscope $end
$enddefinitions $end
#100
$dumpvars
1!
sE0 %
b101 &
x'
$end
#110
0!
#120
swait_here %
1!
#125
1'
#130
0!
#140
b1z0x &
1!
#150
`);
});

test('a dump that starts before cycle 0 starts in the right half of the clock', () => {
  const [text] = dump([{ name: 'a', width: 1 }], [[95, 0, 0]], 101, { clock });
  expect(text).toContain('#95\n$dumpvars\n0!\n0%\n$end\n#100\n1!\n#101\n');
});

test('a long idle stretch is streamed in small chunks', () => {
  const chunks = dump([{ name: 'a', width: 1 }], [[100, 0, 0]], 1_000_100, { clock });
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(40_000);
  expect(chunks.join('').match(/^1!$/gm)).toHaveLength(50_000);
});

test('time may not go back', () => {
  expect(() =>
    dump(
      [{ name: 'a', width: 1 }],
      [
        [5, 0, 0],
        [4, 0, 1],
      ],
      9,
    ),
  ).toThrow(/time order/);
});

test('every signal has a code of its own', () => {
  expect(new Set(Array.from({ length: 9000 }, (_, index) => vcdCode(index))).size).toBe(9000);
});

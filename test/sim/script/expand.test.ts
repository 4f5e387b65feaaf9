import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEMO_SCRIPT } from '../../../sim/script/demo.js';
import { expandScript } from '../../../sim/script/expand.js';
import { formatSteps } from '../../../sim/script/format.js';
import { parseScript } from '../../../sim/script/parse.js';

function expand(source, picture) {
  const clipped = [];
  const script = parseScript(source, { loadImage: () => picture });
  const steps = [...expandScript(script, (line, text) => clipped.push({ line, text }))];
  return { steps, clipped, text: formatSteps(steps).trim().replaceAll('\n', '; ') };
}

/** The colour of each pixel drawn, by y × 240 + x. Throws on any of LCD_CTRL's traps. */
function paint(steps) {
  const screen = new Map();
  for (let at = 0; at < steps.length; at += 2) {
    const [{ x, y }, { colour, count }] = [steps[at], steps[at + 1]];
    const room = x === 0 ? (320 - y) * 240 : 240 - x;
    if (!(y < 320 && count > 0 && count <= room)) throw new Error(`trap at step ${at}`);
    for (let pixel = 0; pixel < count; pixel++) screen.set(y * 240 + x + pixel, colour);
  }
  return screen;
}

/** Compares a command with `colourAt` over a box that may hang off the screen. */
function expectBox({ steps, clipped }, [left, top, width, height], colourAt) {
  const expected = new Map();
  let lost = false;
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      const colour = colourAt(x - left, y - top);
      if (colour === undefined) continue;
      if (x < 240 && y < 320) expected.set(y * 240 + x, colour);
      else lost = true;
    }
  }
  expect(String([...paint(steps)])).toBe(String([...expected]));
  expect(clipped).toHaveLength(lost ? 1 : 0);
}

const near = (edge, most) =>
  fc.oneof(fc.nat(1), fc.integer({ min: edge - 6, max: edge }), fc.nat(most));

describe('expandScript', () => {
  it.each([
    ['clear navy', 'cursor 0 0; draw 0x0010 76800'],
    ['rect 0 5 240 3 red', 'cursor 0 5; draw 0xF800 720'],
    ['rect 238 0 2 2 1', 'cursor 238 0; draw 0x0001 2; cursor 238 1; draw 0x0001 2'],
    ['line 9 4 0 4 1', 'cursor 0 4; draw 0x0001 10'],
    ['rect 250 0 0 5 1', ''],
    ['cursor 255 511\ndraw 1 0\nwait 2\nreset', 'cursor 255 511; draw 0x0001 0; wait 2; reset'],
  ])('expands %j', (source, text) => {
    expect(expand(source)).toMatchObject({ text, clipped: [] });
  });

  it('fills exactly the visible part of any rectangle', () => {
    fc.assert(
      fc.property(near(240, 255), near(320, 511), near(241, 9), fc.nat(7), (...box) => {
        expectBox(expand(`rect ${box.join(' ')} red`), box, () => 0xf800);
      }),
    );
  });

  it('draws exactly the visible, opaque pixels of any image', () => {
    const pixels = [
      { rgba: [255, 0, 0, 255], word: 0xf800 },
      { rgba: [0, 0, 255, 128], word: 0x001f },
      { rgba: [0, 255, 0, 127], word: undefined },
    ];
    const pattern = fc.array(fc.constantFrom(...pixels), { minLength: 1 });
    fc.assert(
      fc.property(
        near(240, 255),
        near(320, 511),
        near(240, 9),
        fc.nat(5),
        pattern,
        (x, y, w, h, tile) => {
          const [width, height] = [w + 1, h + 1];
          const all = Array.from({ length: width * height }, (_, at) => tile[at % tile.length]);
          const picture = { width, height, rgba: Uint8Array.from(all.flatMap(({ rgba }) => rgba)) };
          const result = expand(`image ${x} ${y} a.png`, picture);
          expectBox(result, [x, y, width, height], (column, row) => all[row * width + column].word);
        },
      ),
    );
  });

  it('joins neighbours that are equal in RGB565', () => {
    const rgba = Uint8Array.of(255, 0, 0, 255, 250, 1, 2, 255);
    expect(expand('image 3 4 a', { width: 2, height: 1, rgba }).text).toBe(
      'cursor 3 4; draw 0xF800 2',
    );
  });

  it('reports clipping once, with the line and the edge', () => {
    expect(expand('line 0 0 239 319 red\ntext 235 312 "H " red').clipped).toEqual([]);
    const { steps, clipped } = expand('\nline 0 0 255 511 red\ntext 236 0 "HH" red');
    expect(paint(steps).size).toBe(320 + 10);
    expect(new Set(steps.map(({ line }) => line))).toEqual(new Set([2, 3]));
    expect(clipped).toEqual([
      { line: 2, text: expect.stringContaining('got line reaching column 255 and row 511') },
      { line: 3, text: expect.stringContaining('column 246, expected at most column 239;') },
    ]);
  });

  it('is lazy, and starts again for each reader', () => {
    const lines = [];
    const steps = expandScript(parseScript('reset\nrect 0 0 241 1 red'), (line) =>
      lines.push(line),
    );
    const [head] = steps;
    expect([head.kind, lines]).toEqual(['reset', []]);
    expect([[...steps].length, lines]).toEqual([3, [2]]);
  });

  it('gives all cursors the same fields in the same order, and all draws', () => {
    const { steps } = expand('cursor 0 0 busy pulse\ndraw 0 1 reset=2\nclear red');
    expect(steps.slice(0, 2).map(Object.keys)).toEqual(steps.slice(2).map(Object.keys));
  });
});

it('the demo clears the screen, fits it, and takes under a million cycles', () => {
  const { steps, clipped } = expand(DEMO_SCRIPT);
  const cycles = steps.reduce((sum, { count }) => sum + (count ? 4 * count + 7 : 26), 0);
  expect([steps[1].count, paint(steps).size, clipped]).toEqual([76_800, 76_800, []]);
  expect(cycles).toBeLessThan(1e6);
});

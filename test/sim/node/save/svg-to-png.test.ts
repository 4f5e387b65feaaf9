import { decode } from '../../../png.js';
import { expect, test } from 'vitest';
import { MAX_PNG_SIDE, svgToPng } from '../../../../sim/node/save/svg-to-png.js';

const svg = (width, height, body = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`;

test('draws text, in a font that no machine has, on white at twice the size', async () => {
  const text = '<text y="20" font-size="20" font-family="No Such Font">002A</text>';
  const { width, height, data } = decode(await svgToPng(svg(60, 30, text)));
  expect([width, height, ...data.slice(0, 4)]).toEqual([120, 60, 255, 255, 255, 255]);
  expect(data.filter((value) => value < 64).length).toBeGreaterThan(500);
});

test('a wide figure is drawn at its own size up to the limit, and refused past it', async () => {
  expect(decode(await svgToPng(svg(MAX_PNG_SIDE, 2))).width).toBe(MAX_PNG_SIDE);
  await expect(svgToPng(svg(MAX_PNG_SIDE + 1, 2))).rejects.toThrow('--from and --to');
  await expect(svgToPng(svg(8000, 4001))).rejects.toThrow('32,000,000');
  await expect(svgToPng('hello')).rejects.toThrow('not an SVG');
});

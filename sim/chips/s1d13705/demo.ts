import { rgb, type Rgb } from '../../script/index.js';
import type { Picture } from '../../picture.js';
import { SCREEN } from './address-map.js';
import { ColourTable } from './colour-table.js';
import type { S1d13705Host } from './host.js';

type Channels = readonly number[];

const SHORE = 142;
const FOOT = 200;
const SUN = { x: 214, y: 96, radius: 21 };
const INK = { night: 0x000011, white: 0xffffff, gold: 0xffdd88 };
// prettier-ignore
const SKY: readonly Channels[] = [
  [14, 16, 66], [52, 32, 112], [132, 52, 132], [226, 88, 104], [255, 160, 84], [255, 214, 130],
];
/** Nearest first. */
const RIDGES = [
  { top: 133, swing: 7, phase: 4.1, colour: [26, 17, 51] },
  { top: 121, swing: 13, phase: 1.3, colour: [68, 34, 85] },
  { top: 106, swing: 17, phase: 2.75, colour: [136, 60, 110] },
];
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** A full-screen picture with its own palette, a caption, the palette itself and a plotted curve. */
export function drawDemo(host: S1d13705Host): void {
  const table = new ColourTable();
  const [, , gold = 0] = Object.values(INK).map((colour) => table.entryFor(colour));
  const picture = lakeAtDusk(table);
  host.draw({ kind: 'image', x: 0, y: 0, picture });

  const text = (x: number, y: number, words: string, colour: Rgb, scale = 1): void =>
    host.draw({ kind: 'text', x, y, text: words, colour, scale });
  text(13, 13, 'S1D13705', INK.night, 3);
  text(12, 12, 'S1D13705', INK.white, 3);
  text(12, 40, '256 colours out of 4096', INK.gold);
  text(12, 206, 'The palette of this picture', INK.white);

  const entries = picture.indexed?.palette.length ?? 0;
  for (let y = 219; y < 233; y++) {
    for (let x = 0; x < 216; x++) host.plot(12 + x, y, Math.floor((x * entries) / 216));
  }
  for (let x = 0; x < 68; x += 1 / 8) {
    const y = 220 - 14 * Math.exp(-x / 36) * Math.sin(x / 2.6);
    host.plot(240 + Math.floor(x), Math.round(y), gold);
  }
}

function lakeAtDusk(table: ColourTable): Picture {
  const { width, height } = SCREEN;
  const indices = new Uint8Array(width * height);
  const rgba = new Uint8Array(width * height * 4);
  const view = new DataView(rgba.buffer);
  for (let at = 0; at < indices.length; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const colour = y >= FOOT ? INK.night : dithered(y < SHORE ? land(x, y) : water(x, y), x, y);
    const entry = (indices[at] = table.entryFor(colour));
    view.setInt32(at * 4, ((table.colours[entry] ?? 0) << 8) | 0xff);
  }
  const palette = table.colours.filter((colour) => colour !== undefined);
  return { width, height, rgba, indexed: { indices, palette } };
}

function land(x: number, y: number): Channels {
  for (const { top, swing, phase, colour } of RIDGES) {
    const wave = (length: number): number => Math.sin(x / length + (phase * 47) / length);
    if (y > top + swing * (0.7 * wave(47) + 0.3 * wave(17) + 0.1 * wave(6))) return colour;
  }
  const distance = Math.hypot(x - SUN.x, y - SUN.y) - SUN.radius;
  if (distance < 0) return [255, 255, 221];
  const place = Math.min(y / 125, 0.999) * (SKY.length - 1);
  const sky = mix(SKY[Math.floor(place)] ?? [], SKY[Math.ceil(place)] ?? [], place % 1);
  return mix(sky, [255, 220, 140], 0.8 * Math.exp(-distance / 18));
}

function water(x: number, y: number): Channels {
  const depth = y - SHORE;
  const ripple = Math.sin(depth * 1.3 + Math.sin(x / 23)) * (1 + depth / 9);
  return mix(land(x + ripple, SHORE - 1 - depth * 1.7), [10, 16, 60], 0.22 + depth / 170);
}

function mix(from: Channels, to: Channels, share: number): Channels {
  return from.map((level, part) => level + ((to[part] ?? 0) - level) * share);
}

/** Hides the steps between 16 levels in a fine pattern. */
function dithered(channels: Channels, x: number, y: number): Rgb {
  const threshold = ((DITHER[(y % 4) * 4 + (x % 4)] ?? 0) + 0.5) / 16;
  const [red = 0, green = 0, blue = 0] = channels.map(
    (level) => Math.floor(level / 17 + threshold) * 17,
  );
  return rgb(red, green, blue);
}

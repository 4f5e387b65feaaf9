import { rgb, type Rgb } from '../../script/index.js';
import type { Picture } from '../../picture.js';
import type { Ssd1963Host } from './host.js';

const NIGHT = 0x0d1326;
const PALE = 0xe8ecf8;
const DIM = 0x8d99bd;
const AMBER = 0xffb454;
const ICON = { x: 160, y: 80, width: 320, height: 304 };

/** The far ridge first: the height of its middle, how rough it is, and its colour. */
const RIDGES = [
  [178, 20, 0x9a4f86],
  [196, 15, 0x5c3673],
  [213, 9, 0x2b2250],
] as const;
const SKY = [0x1b1f5e, 0x62358c, 0xe2607a, 0xffb061, 0xffd98a];
const SHORE = 226;

/** A picture in the middle, text in both sizes round it, fills on one side and dots on the other. */
export function drawDemo(host: Ssd1963Host): void {
  const { x, y, width, height } = ICON;
  // Round the picture only, since every pixel costs three words.
  host.fill(0, 0, 640, y, NIGHT);
  host.fill(0, y, x, height, NIGHT);
  host.fill(x + width, y, 640 - x - width, height, NIGHT);
  host.fill(0, y + height, 640, 480 - y - height, NIGHT);
  host.text(20, 20, 'SSD1963', AMBER, { size: 'large' });
  host.text(116, 20, 'Dusk, one strobe at a time', PALE, { size: 'large' });
  host.text(20, 44, '640 x 480 pixels in 24-bit colour, sent over an 8080 bus', DIM);
  host.fill(20, 62, 600, 1, 0x2c375c);
  host.icon(x, y, pictureOf(width, height, dusk));

  host.text(20, y, 'Fills', PALE, { size: 'large' });
  [0xff0000, 0x00ff00, 0x0000ff, 0x00ffff, 0xff00ff, 0xffff00, 0xffffff].forEach((colour, row) => {
    const top = y + 28 + 40 * row;
    host.text(20, top, colour.toString(16).toUpperCase().padStart(6, '0'), DIM);
    for (let step = 0; step < 6; step++)
      host.fill(20 + 20 * step, top + 11, 19, 24, mix(colour, NIGHT, step / 6.5));
  });

  host.text(500, y, 'Dots', PALE, { size: 'large' });
  for (let step = 0; step < 2400; step++) {
    const turn = (2 * Math.PI * step) / 2400;
    const [across, down] = [59 * Math.sin(5 * turn), 137 * Math.cos(2 * turn + 0.3)];
    host.plot(
      Math.round(560 + across),
      Math.round(246 + down),
      mix(0x4fd6ff, AMBER, down / 274 + 0.5),
    );
  }

  host.icon(
    20,
    404,
    pictureOf(600, 14, (column) => spectrum(column / 600)),
  );
  host.fill(20, 430, 194, 26, AMBER);
  host.text(33, 435, 'Large: 12 x 16', NIGHT, { size: 'large' });
  host.text(230, 433, 'Small: 6 x 8. The chip is given a window, and then fills it', PALE);
  host.text(230, 445, 'with whatever colours follow, left to right and top to bottom.', PALE);
}

function dusk(x: number, y: number): Rgb {
  if (y >= SHORE) {
    const depth = y - SHORE;
    const ripple = Math.sin(depth * 1.1 + x / 37) * (1 + depth / 14);
    return mix(dusk(x + ripple, SHORE - 1 - 1.7 * depth), 0x101a44, 0.25 + depth / 190);
  }
  const fromSun = Math.hypot(x - 206, y - 142);
  let colour = mix(ramp(SKY, y / 200), 0xffe2a8, 0.8 * Math.exp(-fromSun / 42));
  colour = mix(colour, 0xfff8e0, 27 - fromSun);
  if (y < 90 && (x * x * 31 + y * y * 57 + x * y * 13) % 401 === 7)
    colour = mix(PALE, colour, y / 90);
  RIDGES.forEach(([middle, roughness, rock], index) => {
    const along = x / 41 + 2.4 * index + 3;
    const shape = Math.sin(along) + 0.45 * Math.sin(2.3 * along) + 0.14 * Math.sin(6.1 * along);
    colour = mix(colour, rock, y - middle - roughness * shape);
  });
  return colour;
}

function spectrum(share: number): Rgb {
  return ramp([0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff], share);
}

function ramp(stops: readonly Rgb[], share: number): Rgb {
  const place = clamp(share) * (stops.length - 1);
  return mix(stops[Math.floor(place)] ?? 0, stops[Math.ceil(place)] ?? 0, place % 1);
}

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const part = clamp(share);
  const channel = (shift: number): number =>
    Math.round(((from >> shift) & 255) * (1 - part) + ((to >> shift) & 255) * part);
  return rgb(channel(16), channel(8), channel(0));
}

function clamp(share: number): number {
  return Math.min(1, Math.max(0, share));
}

function pictureOf(
  width: number,
  height: number,
  colourAt: (x: number, y: number) => Rgb,
): Picture {
  const rgba = new Uint8Array(4 * width * height);
  const view = new DataView(rgba.buffer);
  for (let at = 0; at < width * height; at++)
    view.setUint32(4 * at, (colourAt(at % width, Math.floor(at / width)) << 8) | 255);
  return { width, height, rgba };
}

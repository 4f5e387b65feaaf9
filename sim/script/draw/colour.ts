import cssColours from 'color-name';

/** A colour as 0xRRGGBB. A chip narrows it to its own depth as the last step. */
export type Rgb = number;

export function rgb(red: number, green: number, blue: number): Rgb {
  return (red << 16) | (green << 8) | blue;
}

/** Keeps the top 5, 6 and 5 bits. */
export function toRgb565(colour: Rgb): number {
  return ((colour >> 8) & 0xf800) | ((colour >> 5) & 0x07e0) | ((colour >> 3) & 0x001f);
}

/** Repeats the top bits in the low ones, so that white stays white and `toRgb565` undoes it. */
export function fromRgb565(word: number): Rgb {
  const red = word >> 11;
  const green = (word >> 5) & 0x3f;
  const blue = word & 0x1f;
  return rgb((red << 3) | (red >> 2), (green << 2) | (green >> 4), (blue << 3) | (blue >> 2));
}

const NAMED = new Map(Object.entries(cssColours).map(([name, parts]) => [name, rgb(...parts)]));

export const COLOUR_NAMES: readonly string[] = [...NAMED.keys()];

/** Reads `#RRGGBB`, `#RGB` or a CSS colour name, in any letter case. */
export function cssColour(text: string): Rgb | undefined {
  if (!text.startsWith('#')) return NAMED.get(text.toLowerCase());
  if (/^#[\da-f]{6}$/i.test(text)) return parseInt(text.slice(1), 16);
  if (/^#[\da-f]{3}$/i.test(text)) return parseInt(text.slice(1).replace(/./g, '$&$&'), 16);
  return undefined;
}

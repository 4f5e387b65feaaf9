import { shorten } from './wording.js';

/** WaveDrom's two kinds of label: a string, or an SVG `tspan` with attributes. */
export type WaveLabel = string | Tspan;
export type Tspan = ['tspan', Record<string, string | number>, ...(string | Tspan)[]];

/** WaveDrom's own text size, 11 pt, in pixels. */
export const FONT_SIZE = 44 / 3;

/** Upper bounds in em for both Helvetica and the wider DejaVu Sans, its usual stand-in. */
const WIDTHS: readonly (readonly [characters: RegExp, em: number])[] = [
  [/[ .,:;'/|Iijl]/, 0.34],
  [/[-()[\]frt]/, 0.42],
  [/[\d_a-ln-vx-zµFL]/, 0.64],
  [/[ABEJKPSTVXYZ]/, 0.69],
  [/[CDGHNOQRU]/, 0.79],
];

/** The most that `text` can measure, in pixels. */
export function textWidth(text: string, fontSize = FONT_SIZE): number {
  let em = 0;
  for (const character of text) em += WIDTHS.find(([set]) => set.test(character))?.[1] ?? 1;
  return em * fontSize;
}

export function shortenToWidth(text: string, width: number, fontSize: number): string {
  let length = text.length;
  while (length > 0 && textWidth(shorten(text, length), fontSize) > width) length--;
  return shorten(text, length);
}

/** A closing tag that closes nothing. WaveDrom draws nothing for it. */
export const NOTHING = '</b>';

/** WaveDrom escapes a string, but obeys tags such as `<sub>` in it: those are split in two. */
export function plainLabel(text: string): string {
  return text.replace(/<(?=\/?(?:o|ins|s|sub|sup|b|i|tt)>)/g, `<${NOTHING}`);
}

/** WaveDrom copies a `tspan` into the SVG as it is, so its text is escaped here. */
export function styledLabel(text: string, attributes: Tspan[1]): Tspan {
  return ['tspan', attributes, text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)];
}

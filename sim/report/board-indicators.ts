import type { Digit, Led } from '../board/index.js';
import { markup, type Markup, type Piece } from './html.js';

/** Segments a to g, as strokes. */
const SEGMENTS = [
  'M5 2h10',
  'M18 5v10',
  'M18 21v10',
  'M5 34h10',
  'M2 21v10',
  'M2 5v10',
  'M5 18h10',
];

/** The digits and the LEDs, as they lie on the board: number 0 is on the right. */
export function indicators(leds: readonly Led[], digits: readonly Digit[]): Piece {
  if (leds.length + digits.length === 0) return false;
  const lamps = leds
    .toReversed()
    .map(
      ({ name, lit }) =>
        markup`<i class="${lit ? 'lit' : ''}" title="${name} is ${lit ? 'on' : 'off'}"></i>`,
    );
  return markup`<div class="indicators">${[digits.map(digit), lamps].map((row) => row.length > 0 && markup`<div>${row}</div>`)}</div>`;
}

function digit({ name, segments, character }: Digit): Markup {
  const strokes = SEGMENTS.map(
    (path, at) => markup`<path d="${path}" class="${(segments >> at) & 1 ? 'lit' : ''}"/>`,
  );
  return markup`<svg viewBox="0 0 20 36" width="17" height="30" role="img"><title>${name}: ${character}</title>${strokes}</svg>`;
}

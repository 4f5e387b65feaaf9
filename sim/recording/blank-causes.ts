import { BACKLIGHT } from './backlight.js';

/** Why faultless words would still show nothing, in a recording or on a simulated board. */
export const BLANK_CAUSES = {
  undriven: (pins: readonly string[]): string =>
    `got no level (U, X or Z) on ${pins.join(', ')}, expected 0 or 1: an open input can take either. Drive every pin of the panel, even one that never changes.`,
  backlightOff: `got ${BACKLIGHT.name} low at the end, expected it high: with no backlight the picture would not be seen. Drive it high, unless your module's is active low.`,
  neverInitialised:
    'got words after power-on with no reset pulse and no initialisation, expected both first: a real panel would stay asleep. Reset and initialise it before drawing.',
};

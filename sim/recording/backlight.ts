import type { Recording } from '../../waves/read/recording.js';
import type { Wiring } from './find-pins.js';
import { wiresFor, type Wanted, type Wire } from './names.js';
import type { PinMap } from './pin-map.js';
import { Levels, type Listener, type Selection } from './scan.js';

/** The module's pin and not the chip's, so no model sees it. It is active high. */
export const BACKLIGHT: Wanted = {
  name: 'LCD_ON',
  spelling: /^(?:lcdon|(?:backlight|bl)(?:on|en|enable|pwm)?)$/,
  width: 1,
};

/** A pin that has come on this often is dimmed by pulses. */
const DIMMER_RISES = 3;

/** The signal nearest the bus that is named like the pin. `backlight_n` and `bl_count` are not. */
export function findBacklight({ signals }: Recording, bus: Wiring, map: PinMap): Wire | undefined {
  const pins = [...bus.values()];
  const isKin = (wire: Wire): boolean => pins.some(({ family }) => family === wire.family);
  const isOwn = (wire: Wire): boolean =>
    isKin(wire) || /^(?:(?:g?lcd|lt24|tft)_?)*\*$/.test(wire.family);
  // A board may have a character display too, whose pin is the plain LCD_ON.
  const rank = (wire: Wire): number =>
    4 * Number(pins.some(({ scope }) => scope === wire.scope)) +
    2 * Number(wire.family.includes('lt24')) +
    Number(isKin(wire));
  const found = map.get(BACKLIGHT.name) ?? wiresFor(BACKLIGHT, signals).filter(isOwn);
  return found.toSorted((a, b) => rank(b) - rank(a) || a.scope.length - b.scope.length)[0];
}

/** Says whether a pin leaves the light on, steadily or by pulses. */
export class Dimmer {
  private level = 0;
  private rises = 0;
  private darkSincePs = NaN;
  private longestDarkPs = 0;

  change(timePs: number, level: number): void {
    this.level = level;
    if (level === 0) this.darkSincePs = timePs;
    else if (this.rises++ > 0)
      this.longestDarkPs = Math.max(this.longestDarkPs, timePs - this.darkSincePs);
  }

  isOnAt(endPs: number): boolean {
    const isDimmed = this.rises >= DIMMER_RISES && endPs - this.darkSincePs <= this.longestDarkPs;
    return this.level === 1 || isDimmed;
  }
}

/** Follows the pin, to say how the recording leaves it. */
export class Backlight implements Listener {
  readonly levels: Levels;
  private readonly dimmer = new Dimmer();

  constructor(wire: Wire, selection: Selection) {
    const { name } = BACKLIGHT;
    const place = { name, width: 1, slot: 0, shift: 0 };
    this.levels = new Levels(selection, new Map([[name, wire]]), [place]);
  }

  changed(timePs: number): void {
    this.dimmer.change(timePs, this.levels.values[0] ?? 0);
  }

  stateAt(endPs: number): 'on' | 'off' | 'undriven' {
    if (this.levels.unknown[0] !== 0) return 'undriven';
    return this.dimmer.isOnAt(endPs) ? 'on' : 'off';
  }
}

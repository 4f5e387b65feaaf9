import type { Rgb } from '../../script/index.js';
import { ENTRIES } from './palette.js';

/** The nearest that the chip shows: the top 4 bits of each channel, repeated. */
function shownColour(colour: Rgb): Rgb {
  return (colour & 0xf0f0f0) | ((colour & 0xf0f0f0) >> 4);
}

/** A host's record of what it has put in the palette. */
export class ColourTable {
  /** Undefined for an entry that is free. */
  readonly colours = new Array<Rgb | undefined>(ENTRIES).fill(undefined);
  private readonly found = new Map<Rgb, number>();

  set(entry: number, colour: Rgb | undefined): void {
    this.colours[entry] = colour === undefined ? undefined : shownColour(colour);
    this.found.clear();
  }

  clear(): void {
    this.colours.fill(undefined);
    this.found.clear();
  }

  /** The entry with this colour; else a free one, which `onNew` hears of; else the nearest. */
  entryFor(colour: Rgb, onNew?: (entry: number) => void): number {
    const shown = shownColour(colour);
    let entry = this.found.get(shown) ?? this.colours.indexOf(shown);
    if (entry < 0 && (entry = this.colours.indexOf(undefined)) >= 0) {
      this.colours[entry] = shown;
      onNew?.(entry);
    }
    if (entry < 0) entry = this.nearest(shown);
    this.found.set(shown, entry);
    return entry;
  }

  private nearest(colour: Rgb): number {
    const distances = this.colours.map((other = 0) =>
      Math.hypot(...[16, 8, 0].map((at) => ((colour >> at) & 0xff) - ((other >> at) & 0xff))),
    );
    return distances.indexOf(Math.min(...distances));
  }
}

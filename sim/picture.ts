/** Pixels row by row from the top left, four bytes each: red, green, blue, alpha. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
  /** The same pixels as their file codes them, if it is a BMP with a palette. */
  readonly indexed?: Indexed;
}

export interface Indexed {
  /** A palette entry for each pixel, in the order of `rgba`. */
  readonly indices: Uint8Array;
  /** At most 256 colours, as 0xRRGGBB. */
  readonly palette: readonly number[];
}

import type { Picture } from '../../picture.js';
import type { Rgb } from './colour.js';
import type { FontName } from './fonts.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Counted from the top left of the screen. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A filled rectangle. Every shape is broken into these, and they are all that a chip must draw. */
export interface Block extends Point, Size {
  readonly colour: Rgb;
}

export interface Clear {
  readonly kind: 'clear';
  readonly colour: Rgb;
}

export interface Rect extends Block {
  readonly kind: 'rect';
}

export interface Line {
  readonly kind: 'line';
  readonly from: Point;
  readonly to: Point;
  readonly colour: Rgb;
}

export interface Text extends Point {
  readonly kind: 'text';
  /** In Unicode's composed form (NFC). A line feed starts a new row of text. */
  readonly text: string;
  readonly colour: Rgb;
  /** Screen pixels per font pixel, each way. */
  readonly scale: number;
  readonly font?: FontName;
}

export interface Image extends Point {
  readonly kind: 'image';
  readonly picture: Picture;
}

export type Shape = Clear | Rect | Line | Text | Image;

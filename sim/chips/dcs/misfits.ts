import { withCommas } from '../../../waves/wording.js';

/** The pixels that one 2C, and any 3C after it, sent to a window. */
export interface Burst {
  readonly width: number;
  readonly height: number;
  readonly pixels: number;
  /** The recording or a reset ended it, so the host may have meant to go on. */
  readonly isCut: boolean;
}

/** What a chip makes of the pixels sent to it. */
export interface Intake {
  /** Whether it takes two or three bytes for a pixel. Absent if the words would not show a mistake. */
  readonly pixelBytes?: 2 | 3;
  /** How to choose the other format, as a sentence. */
  readonly otherFormat: string;
  /** Pixels past the window's end start it again. If not, the chip reports that it drops them. */
  readonly wraps: boolean;
  /** It is set to take no pixels from the bus, which it has reported. */
  readonly isDeaf?: boolean;
}

export interface Misfit {
  readonly id: 'wrong-format' | 'sheared' | 'surplus-pixels';
  readonly text: string;
}

/** Smaller counts fit some other window or format by chance. */
const FEWEST = { forShear: 12, forFormat: 4 };
/** A cut burst that is further into a second frame than this, or than a row, is a stream of frames. */
const FEW_PIXELS = 8;

/** The likely cause of a count that does not fit its window. Stopping short is legal in itself. */
export function misfitOf(burst: Burst, intake: Intake): Misfit | undefined {
  const { width, height, pixels, isCut } = burst;
  const area = width * height;
  if (area === 0 || pixels % area === 0) return undefined;
  const got = `got ${withCommas(pixels)} pixels for a window of ${withCommas(area)} (${width} × ${height})`;
  const meant = shearedFrom(burst);
  const { pixelBytes, otherFormat, wraps } = intake;
  const sentBytes = pixelBytes === 2 ? 3 : 2;
  if (
    pixelBytes &&
    area >= FEWEST.forFormat &&
    pixels === Math.floor((area * sentBytes) / pixelBytes)
  ) {
    const sent = sentBytes === 2 ? '16-bit (565) pixels' : 'pixels of three bytes (666)';
    return {
      id: 'wrong-format',
      text: `${got}, expected it filled. The count fits ${sent}, but the chip is set to take ${pixelBytes} bytes for each, so the colours are wrong. ${otherFormat}`,
    };
  }
  if (meant) {
    const [way, hint] =
      meant.width < width
        ? ['narrower', 'The end is the last column itself: send start + width - 1.']
        : ['wider', 'Both ends belong to the window: check its end, and the bounds of the loop.'];
    return {
      id: 'sheared',
      text: `${got}, expected it filled. The count fits a window one column ${way} (${meant.width} × ${meant.height}), so each row starts one pixel further off and the picture is sheared. ${hint}`,
    };
  }
  const surplus = pixels - area;
  if (!wraps || surplus < 0 || (isCut && surplus > Math.max(width, FEW_PIXELS))) return undefined;
  return {
    id: 'surplus-pixels',
    text: `${got}, expected no more, or whole frames: the surplus wraps round onto the window's first pixels. Check the count, and that no strobe follows the last pixel.`,
  };
}

/** The picture, one column off and perhaps one row too, that has just this many pixels. */
function shearedFrom({
  width,
  height,
  pixels,
}: Burst): Pick<Burst, 'width' | 'height'> | undefined {
  // Whole rows of the window are no sign of anything.
  if (pixels < FEWEST.forShear || pixels % width === 0) return undefined;
  return [-1, 1]
    .flatMap((off) => [height, height + off].map((rows) => ({ width: width + off, height: rows })))
    .find((size) => size.width > 1 && size.height > 1 && size.width * size.height === pixels);
}

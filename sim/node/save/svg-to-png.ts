import { createRequire } from 'node:module';
import { WaveError } from '../../../waves/wave-error.js';
import { withCommas } from '../../../waves/wording.js';

/** Many viewers refuse a longer side. */
export const MAX_PNG_SIDE = 32_000;
const MAX_PNG_PIXELS = 32_000_000;

const FONT_FAMILY = 'DejaVu Sans';
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];

/**
 * Draws an SVG on white, at twice its size if that is within the limits. The font comes with the
 * package, so the picture is the same on every machine, even one that has no fonts.
 */
export async function svgToPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  // The root element alone gives the size, so a huge figure is refused before it is parsed.
  const root = /<svg\b[^>]*?(?=\/?>)/.exec(svg)?.[0];
  if (root === undefined) throw new WaveError('The picture to draw is not an SVG.');
  const { width, height } = new Resvg(`${root}/>`, { font: { loadSystemFonts: false } });
  const zoom = [2, 1].find(
    (scale) =>
      Math.max(width, height) * scale <= MAX_PNG_SIDE &&
      width * height * scale ** 2 <= MAX_PNG_PIXELS,
  );
  if (zoom === undefined) {
    throw new WaveError(
      `A PNG of ${withCommas(Math.ceil(width))} × ${withCommas(Math.ceil(height))} pixels is past ` +
        `the limit of ${withCommas(MAX_PNG_SIDE)} a side and ${withCommas(MAX_PNG_PIXELS)} in all. ` +
        'Write an SVG, or choose a part with --from and --to.',
    );
  }
  const require = createRequire(import.meta.url);
  const font = {
    loadSystemFonts: false,
    fontFiles: FONT_FILES.map((file) => require.resolve(`dejavu-fonts-ttf/ttf/${file}`)),
    defaultFontFamily: FONT_FAMILY,
    sansSerifFamily: FONT_FAMILY,
  };
  const fitTo = { mode: 'zoom', value: zoom } as const;
  return new Resvg(svg, { font, fitTo, background: 'white' }).render().asPng();
}

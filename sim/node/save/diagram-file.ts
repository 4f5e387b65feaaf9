import { extname } from 'node:path';
import type { Diagram } from '../../../waves/diagram.js';
import { toSvg } from '../../../waves/svg.js';
import { toText } from '../../../waves/text.js';
import { toWaveJson } from '../../../waves/wavejson.js';
import { InputError } from '../../input-error.js';
import { svgToPng } from './svg-to-png.js';
import { checkNotOwnText, writeOutputs } from '../files/write-outputs.js';

type Renderer = (diagram: Diagram) => string | Promise<Uint8Array>;

const RENDERERS: Readonly<Record<string, Renderer>> = {
  '.svg': toSvg,
  '.png': (diagram) => svgToPng(toSvg(diagram)),
  '.json': (diagram) => `${JSON.stringify(toWaveJson(diagram), undefined, 2)}\n`,
  '.txt': (diagram) => `${toText(diagram)}\n`,
};

export function rendererFor(file: string): Renderer {
  const renderer = RENDERERS[extname(file).toLowerCase()];
  if (renderer) return renderer;
  throw new InputError(`a diagram's name must end in ${Object.keys(RENDERERS).join(', ')}.`, {
    file,
  });
}

/** Writes SVG, PNG, WaveJSON or text, as the name's ending says, but never over one of `sources`. */
export async function saveDiagram(
  diagram: Diagram,
  file: string,
  sources: readonly string[] = [],
): Promise<void> {
  checkNotOwnText(file);
  writeOutputs(new Map([[file, await rendererFor(file)(diagram)]]), sources);
}

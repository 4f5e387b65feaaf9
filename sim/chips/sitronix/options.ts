import { InputError } from '../../input-error.js';
import type { Model } from '../ili9341/model.js';
import { pairOption, type ChipOptions, type OptionTable } from '../options.js';
import type { Sister } from './models.js';

// prettier-ignore
export function optionsFor({ offsets }: Sister): OptionTable {
  return {
    size: { description: "the glass's width and height, upright", default: Object.keys(offsets)[0] ?? '',
      accepts: 'pair' },
    offset: { description: 'the first column and row of memory that the glass shows', default: 'auto',
      accepts: 'pair' },
    order: { description: "the glass's colour order", default: 'rgb', accepts: ['rgb', 'bgr'] },
    inversion: { description: 'the inversion that gives true colours: on for IPS glass',
      default: 'auto', accepts: ['auto', 'on', 'off'] },
    rotation: { description: 'how the glass is mounted: 180 if 36 C0 is upright', default: '0',
      accepts: ['0', '180'] },
  };
}

/** The chip behind the glass that checked options describe, in the first memory that holds it. */
export function modelOf(sister: Sister, options: ChipOptions): Model {
  const [width, height] = pairOption(options.size ?? '');
  const usual = sister.offsets[`${width}x${height}`] ?? '0x0';
  const [x, y] = pairOption(options.offset === 'auto' ? usual : (options.offset ?? ''));
  const memory = sister.memories.find(
    ([columns, rows]) => x + width <= columns && y + height <= rows,
  );
  if (!memory || width * height === 0) {
    throw new InputError(
      `A glass of ${width}x${height} at offset ${x}x${y} does not fit the ${sister.name}'s memory of ${sister.memories.at(-1)?.join('x') ?? ''}. Give its upright size, such as ${Object.keys(sister.offsets).join(', ')}.`,
    );
  }
  const isInverted = options.inversion === 'auto' ? undefined : options.inversion === 'on';
  const [isBgr, isTurned] = [options.order === 'bgr', options.rotation === '180'];
  const glass = { x, y, width, height, isBgr, isTurned, isInverted };
  return { ...sister, width: memory[0], height: memory[1], glass };
}

import type { Point } from '../../chips/index.js';
import { byId, element, setText } from './dom.js';
import type { Moment } from '../session/session.js';

/** The screen as drawn so far, with a ring where the next pixel will land. */
export function showScreen({ screen: { width, height, rgba }, pointer }: Moment): void {
  const canvas = byId('canvas', HTMLCanvasElement);
  Object.assign(canvas, { width, height });
  // Kept in main memory, since every step replaces all of it.
  canvas
    .getContext('2d', { willReadFrequently: true })
    ?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width), 0, 0);
  element('glass').style.setProperty('--aspect', String(width / height));
  // Shrunk without smoothing, a picture would lose its thin lines.
  canvas.style.imageRendering = canvas.clientWidth * devicePixelRatio < width ? 'auto' : '';
  byId('pixel-x', HTMLInputElement).max = String(width - 1);
  byId('pixel-y', HTMLInputElement).max = String(height - 1);

  setText('pointer', pointer ? `x ${pointer.x}, y ${pointer.y}` : 'not on the screen');
  const mark = element('pointer-mark');
  mark.hidden = !pointer;
  if (!pointer) return;
  mark.style.left = `${(100 * (pointer.x + 0.5)) / width}%`;
  mark.style.top = `${(100 * (pointer.y + 0.5)) / height}%`;
}

/** The pixel that was clicked in a picture of the screen, at whatever size it is shown. */
export function pixelUnder({ clientX, clientY }: MouseEvent, picture: Element): Point {
  const { width, height } = byId('canvas', HTMLCanvasElement);
  const box = picture.getBoundingClientRect();
  const within = (share: number, size: number): number =>
    Math.max(0, Math.min(size - 1, Math.floor(share * size)));
  return {
    x: within((clientX - box.left) / box.width, width),
    y: within((clientY - box.top) / box.height, height),
  };
}

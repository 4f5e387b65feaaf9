// The script of the live page. It runs in the browser only.
import { byId, element, setText } from '../../viewer/dom.js';
import { SCREEN, type Band, type Update } from '../protocol.js';
import { connectControls, controls } from './controls.js';

const canvas = byId('canvas', HTMLCanvasElement);
const glass = canvas.getContext('2d', { willReadFrequently: true });

function show({ html, text, flags, on, band }: Update): void {
  const received = element('received');
  const wasAtEnd = received.scrollHeight - received.scrollTop - received.clientHeight < 8;
  for (const [id, content] of Object.entries(html)) element(id).innerHTML = content;
  for (const [id, content] of Object.entries(text)) setText(id, content);
  if (wasAtEnd && 'received' in text) received.scrollTop = received.scrollHeight;
  if (text.title) document.title = text.title;
  document.body.className = flags;
  for (const button of controls())
    button.ariaPressed = String(on.includes(button.dataset.name ?? ''));
  if (band) paint(band);
}

function paint({ top, rgba }: Band): void {
  const coded = atob(rgba);
  const bytes = new Uint8ClampedArray(coded.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = coded.charCodeAt(at);
  glass?.putImageData(new ImageData(bytes, SCREEN.width), 0, top);
}

canvas.addEventListener('pointermove', ({ offsetX, offsetY }) => {
  const scale = SCREEN.width / canvas.clientWidth;
  const [x, y] = [Math.floor(offsetX * scale), Math.floor(offsetY * scale)];
  const [red = 0, green = 0, blue = 0] = glass?.getImageData(x, y, 1, 1).data ?? [];
  const colour = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
  setText('pixel', `x ${x}, y ${y}: ${colour.toString(16).toUpperCase().padStart(4, '0')}`);
});
canvas.addEventListener('pointerleave', () => setText('pixel', ''));

const events = new EventSource('/events');
events.onmessage = ({ data }: MessageEvent<string>) => show(JSON.parse(data) as Update);
events.onerror = () => {
  // The next server has another port, and whatever takes this one is a stranger.
  events.close();
  document.body.classList.add('offline');
  setText('speed', 'Stopped');
  setText('notice', 'The connection to lcdsim has ended. If it still runs, reload this page.');
};
connectControls();

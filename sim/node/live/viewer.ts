import type { ServerResponse } from 'node:http';
import type { Picture } from '../../picture.js';
import type { Band, LiveView, Update } from '../../report/index.js';

/** An open page. It is sent what differs from what it has, and skips frames when it falls behind. */
export class Viewer {
  private view: LiveView | undefined;
  private screen: Picture | undefined;

  constructor(private readonly stream: ServerResponse) {}

  show(view: LiveView, screen: Picture | undefined): void {
    if (this.stream.writableNeedDrain) return;
    const update: Update = {
      ...view,
      html: changes(view.html, this.view?.html),
      text: changes(view.text, this.view?.text),
      band: screen && changedRows(screen, this.screen),
    };
    const isSame =
      Object.keys({ ...update.html, ...update.text, ...update.band }).length === 0 &&
      view.flags === this.view?.flags &&
      view.on.join() === this.view.on.join();
    [this.view, this.screen] = [view, screen];
    if (!isSame) this.stream.write(`data: ${JSON.stringify(update)}\n\n`);
  }
}

function changes(now: LiveView['text'], before: LiveView['text'] = {}): LiveView['text'] {
  return Object.fromEntries(Object.entries(now).filter(([id, text]) => text !== before[id]));
}

function changedRows(now: Picture, before: Picture | undefined): Band | undefined {
  if (now === before) return undefined;
  const rows = ({ rgba, width }: Picture, top: number, end: number): Buffer =>
    Buffer.from(rgba.buffer, rgba.byteOffset + 4 * width * top, 4 * width * (end - top));
  const isSame = (y: number): boolean =>
    before !== undefined && rows(now, y, y + 1).equals(rows(before, y, y + 1));
  let [top, end] = [0, now.height];
  while (top < end && isSame(top)) top++;
  while (top < end && isSame(end - 1)) end--;
  return top < end ? { top, rgba: rows(now, top, end).toString('base64') } : undefined;
}

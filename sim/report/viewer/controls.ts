import type { Cursor } from './cursor.js';
import { byId, element, onClick } from './dom.js';
import { Player } from './player.js';
import { pixelUnder } from './screen-view.js';
import type { WaveView } from './wave-view.js';

/** The button that each key presses. */
const KEYS: Readonly<Record<string, string>> = {
  ArrowLeft: 'tick-back',
  ArrowRight: 'tick-on',
  'Shift ArrowLeft': 'word-back',
  'Shift ArrowRight': 'word-on',
  PageUp: 'operation-back',
  PageDown: 'operation-on',
  p: 'finding-back',
  n: 'finding-on',
  Home: 'start',
  End: 'end',
  ' ': 'play',
};

/** Connects everything that moves the cursor. Any of it stops the player. */
export function connectControls(cursor: Cursor, wave: WaveView): void {
  const player = new Player(cursor);
  const on = (target: Element, type: string, move: (event: Event) => void): void => {
    target.addEventListener(type, (event) => {
      event.preventDefault();
      player.stop();
      move(event);
    });
  };
  const click = (id: string, move: (event: MouseEvent) => void): void =>
    on(element(id), 'click', (event) => move(event as MouseEvent));

  onClick('play', () => player.toggle());
  click('start', () => cursor.goTo(cursor.session.startPs));
  click('end', () => cursor.goTo(cursor.session.endPs));
  for (const [name, direction] of [
    ['back', -1],
    ['on', 1],
  ] as const) {
    for (const stride of ['tick', 'word', 'operation'] as const) {
      click(`${stride}-${name}`, () => cursor.step(stride, direction));
    }
    click(`finding-${name}`, () => cursor.toFinding(direction));
  }
  click('wave', (event) => cursor.goTo(wave.timeUnder(event) ?? cursor.timePs));

  const slider = byId('slider', HTMLInputElement);
  on(slider, 'input', () => cursor.goTo(slider.valueAsNumber));
  const cases = byId('case', HTMLSelectElement);
  on(cases, 'change', () => cursor.open(cases.selectedIndex));

  const canvas = byId('canvas', HTMLCanvasElement);
  click('canvas', (event) => cursor.toWrite(pixelUnder(event, canvas), cursor.timePs));
  on(element('pixel'), 'submit', () => {
    const valueOf = (id: string): number => byId(id, HTMLInputElement).valueAsNumber;
    cursor.toWrite({ x: valueOf('pixel-x'), y: valueOf('pixel-y') }, cursor.session.endPs);
  });
  const image = document.getElementById('final-screen');
  if (image instanceof HTMLImageElement) {
    new ResizeObserver(() => {
      image.classList.toggle('shrunk', image.width * devicePixelRatio < image.naturalWidth);
    }).observe(image);
    click(image.id, (event) => {
      cursor.toWrite(pixelUnder(event, image), cursor.session.endPs);
      reveal();
    });
  }
  for (const button of document.querySelectorAll<HTMLElement>('.finding button')) {
    on(button.closest('.finding') ?? button, 'click', ({ target }) => {
      // Dragging over a message to copy it ends in a click too.
      if (target !== button && getSelection()?.isCollapsed === false) return;
      cursor.open(Number(button.dataset.case), Number(button.dataset.time));
      reveal();
    });
  }
  document.addEventListener('keydown', pressButton);
}

function reveal(): void {
  element('debugger').focus({ preventScroll: true });
  element('debugger').scrollIntoView();
}

function pressButton(event: KeyboardEvent): void {
  const { key, target, shiftKey, ctrlKey, altKey, metaKey } = event;
  if (ctrlKey || altKey || metaKey || !(target instanceof Element)) return;
  const id = KEYS[key.length === 1 ? key.toLowerCase() : `${shiftKey ? 'Shift ' : ''}${key}`];
  if (id === undefined || target.matches('select, [type=number]')) return;
  if (key === ' ' && target.matches('button, summary')) return;
  // Outside the debugger, the keys that scroll a page still do.
  if (!element('debugger').contains(target) && !/^(Arrow|[np]$)/i.test(key)) return;
  event.preventDefault();
  element(id).click();
}

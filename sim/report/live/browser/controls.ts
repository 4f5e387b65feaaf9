import { byId, element, onClick, setText } from '../../viewer/dom.js';
import { MOST_FILE_BYTES, type Command } from '../protocol.js';

const TYPED: Readonly<Record<string, string>> = { Enter: '\r', Backspace: '\b', Escape: '\x1b' };

/** One request at a time, so that a key is never let go before it is pressed. */
let lastRequest = Promise.resolve();
/** The keys that this page holds down, by what holds them: a pointer or a key of the keyboard. */
const held = new Map<string | number, string>();

function post(path: string, body: string | Blob): void {
  lastRequest = lastRequest
    .then(async () => setText('notice', await (await fetch(path, { method: 'POST', body })).text()))
    .catch(() => undefined); // The end of the event stream says that the server has gone.
}

const send = (command: Command): void => post('/command', JSON.stringify(command));

export function controls(): HTMLElement[] {
  return Array.from(element('controls').querySelectorAll('button'));
}

function operate(button: HTMLElement, holder: string | number): void {
  const { name = '' } = button.dataset;
  if (button.matches('.key')) {
    held.set(holder, name);
    send({ do: 'key', name, on: true });
  } else {
    const on = button.ariaPressed !== 'true';
    button.ariaPressed = String(on);
    send({ do: 'switch', name, on });
  }
}

function release(holder: string | number): void {
  const name = held.get(holder);
  held.delete(holder);
  if (name !== undefined) send({ do: 'key', name, on: false });
}

function controlAt({ target }: Event): HTMLElement | undefined {
  return controls().find((button) => target instanceof Node && button.contains(target));
}

function onKey(event: KeyboardEvent): void {
  const { key, code, target } = event;
  const isShortcut = (event.ctrlKey || event.altKey) && !event.getModifierState('AltGraph');
  if (isShortcut || event.metaKey || target instanceof HTMLInputElement) return;
  if (target === element('received') && document.body.matches('.hears')) {
    const text = TYPED[key] ?? (/^.$/u.test(key) ? key : undefined);
    if (text === undefined) return;
    send({ do: 'type', text });
  } else {
    const button = [' ', 'Enter'].includes(key)
      ? controlAt(event)
      : controls().find((one) => one.ariaKeyShortcuts === key.toLowerCase());
    if (!button) return;
    if (!event.repeat) operate(button, code);
  }
  event.preventDefault();
}

function connectSerial(): void {
  const [line, chooser] = [byId('line', HTMLInputElement), byId('file', HTMLInputElement)];
  element('sender').addEventListener('submit', (event) => {
    event.preventDefault();
    send({ do: 'type', text: line.value + byId('ending', HTMLSelectElement).value });
    line.value = '';
  });
  onClick('choose', () => chooser.click());
  chooser.addEventListener('change', () => {
    const file = chooser.files?.[0];
    if (file && file.size <= MOST_FILE_BYTES) post('/file', file);
    else if (file) setText('notice', `${file.name} is over ${MOST_FILE_BYTES / 2 ** 20} MB.`);
    chooser.value = '';
  });
}

export function connectControls(): void {
  onClick('play', () => send({ do: 'pause', on: !document.body.matches('.paused') }));
  onClick('reset', () => send({ do: 'reset' }));
  addEventListener('pointerdown', (event) => {
    const button = controlAt(event);
    if (button && event.button === 0) operate(button, event.pointerId);
  });
  for (const type of ['pointerup', 'pointercancel'] as const)
    addEventListener(type, ({ pointerId }) => release(pointerId));
  addEventListener('keydown', onKey);
  addEventListener('keyup', ({ code }) => release(code));
  addEventListener('blur', () => [...held.keys()].forEach(release));
  connectSerial();
}

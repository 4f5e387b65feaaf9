import { printable } from '../../waves/wording.js';
import { plural } from '../format.js';
import { InputError } from '../input-error.js';
import { PRESS_PS, type Board } from './board.js';
import { inputsNamed } from './inputs.js';
import type { Wiring } from './wiring/wiring.js';

/** Something that a person does to the board. Bytes go back to back as a file does, unless `typed`. */
export type Action =
  | { readonly press: string }
  | { readonly switch: string; readonly to: number }
  | { readonly send: string | Uint8Array; readonly typed?: boolean };

const STEP_PS = 5e9;
/** A typist waits for the panel's bus to be silent this long, but not for ever. */
const PAUSE_PS = 0.2e9;
const LONGEST_PAUSE_PS = 30e9;

export function describeAction(action: Action): string {
  if ('press' in action) return `Press ${action.press}`;
  if ('switch' in action) return `Set ${action.switch} to ${action.to}`;
  const { typed } = action;
  const send =
    typed && typeof action.send !== 'string' ? new TextDecoder().decode(action.send) : action.send;
  return `Send ${typeof send === 'string' ? printable(JSON.stringify(send), 40) : plural(send.length, 'byte')}`;
}

/** Refuses an action that cannot be done, before any time is spent. */
export function checkAction(wiring: Wiring, action: Action): void {
  if ('press' in action) inputsNamed(wiring, action.press, 'key');
  else if ('switch' in action) inputsNamed(wiring, action.switch, 'switch', action.to);
  else if ('send' in action) inputsNamed(wiring, '', 'serial');
  else throw new InputError('An action needs one of press, switch and send.');
}

/** Runs for a number of cycles, and looks up now and then. */
export function pass(board: Board, cycles: number, onStep?: (share: number) => void): void {
  for (let done = 0; done < cycles;) {
    const step = Math.min(cycles - done, board.cyclesIn(STEP_PS));
    board.advance(step);
    onStep?.((done += step) / cycles);
  }
}

export function perform(board: Board, action: Action, onStep?: (share: number) => void): void {
  if ('switch' in action) {
    board.set(action.switch, action.to);
  } else if ('press' in action) {
    board.hold(action.press);
    pass(board, board.cyclesIn(PRESS_PS * Math.max(0.4, board.plan.machine.patience ?? 1)), onStep);
    board.hold(action.press, false);
  } else if (typeof action.send === 'string' || action.typed) {
    type(
      board,
      typeof action.send === 'string' ? new TextEncoder().encode(action.send) : action.send,
      onStep,
    );
  } else {
    board.queue(action.send);
    pass(board, board.sendingFor, onStep);
  }
}

/** Few designs can take a byte while they draw, so each waits for what the last has set off. */
function type(board: Board, bytes: Uint8Array, onStep?: (share: number) => void): void {
  const { panel } = board.peripherals;
  bytes.forEach((byte, at) => {
    board.queue(Uint8Array.of(byte));
    board.advance(board.sendingFor);
    const endPs = board.timePs + LONGEST_PAUSE_PS;
    for (let words = -1; words !== panel.words && board.timePs < endPs;) {
      words = panel.words;
      board.advance(board.cyclesIn(PAUSE_PS));
    }
    onStep?.((at + 1) / bytes.length);
  });
}

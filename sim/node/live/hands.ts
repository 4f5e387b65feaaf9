import { PRESS_PS, type Board, type PortBit } from '../../board/index.js';
import { InputError } from '../../input-error.js';
import type { Control } from '../../report/index.js';

/** Clicks beyond these, on a board too slow to have taken them, are dropped. */
const MOST_MOVES = 8;
const MOST_OTHER_INPUTS = 32;
const MOST_TYPED = 4096;
/** A typed byte waits for the drawing that the last one began, but no longer than this. */
const LONGEST_PAUSE_PS = 30e9;
const PAUSE_PS = 0.2e9;

interface Key extends Control {
  isOn: boolean;
  /** How often it has yet to go down or up, and when it next may. */
  moves: number;
  freePs: number;
}

/**
 * Works a board's inputs in simulated time. However slowly that passes, a click outlasts a
 * debouncer, and a typed byte does not run into the last one's drawing.
 */
export class Hands {
  readonly keys: readonly Key[];
  private readonly levers: readonly { name: string; bit: PortBit }[];
  private readonly typed: number[] = [];
  private bus = { words: 0, changedPs: 0, sentPs: -Infinity };

  constructor(private readonly board: Board) {
    const { wiring, resets, machine } = board.plan;
    const known = new Set([...wiring.keys, ...wiring.switches].map(({ bit }) => bit));
    const others = wiring.inputs
      .filter((bit) => !known.has(bit) && bit !== wiring.serialIn && machine.reads?.(bit) !== false)
      .map((bit) => ({ name: bit.name, bit, isReset: resets.some((one) => one.bit === bit) }));
    this.keys = [...wiring.keys, ...others.filter(({ isReset }) => isReset)].map(
      ({ name, bit }) => ({ name, port: bit.name, isOn: false, moves: 0, freePs: 0 }),
    );
    const spare = others.filter(({ isReset }) => !isReset).slice(0, MOST_OTHER_INPUTS);
    this.levers = [...wiring.switches, ...spare];
  }

  /** Any other input that the design reads is a switch too. */
  get switches(): Control[] {
    return this.levers.map(({ name, bit }) => ({
      name,
      port: bit.name,
      isOn: this.board.level(bit) === 1,
    }));
  }

  hold(name: string, down: boolean): void {
    const key = this.keys.find((one) => one.name === name);
    if (!key) throw new InputError(`The design has no key "${name}".`);
    const endsDown = key.isOn !== (key.moves % 2 === 1);
    if (down !== endsDown) key.moves += key.moves < MOST_MOVES ? 1 : -1;
  }

  letGo(): void {
    for (const { name } of this.keys) this.hold(name, false);
  }

  type(bytes: Uint8Array): void {
    this.board.queue(new Uint8Array()); // Refused if there is no serial input.
    if (this.typed.length + bytes.length > MOST_TYPED)
      throw new InputError('Too much text is waiting to be sent. Wait, or send it as a file.');
    this.typed.push(...bytes);
  }

  /** Does what is due. To be called between steps. */
  work(): void {
    const { board, bus } = this;
    const { timePs } = board;
    for (const key of this.keys) {
      if (key.moves === 0 || timePs < key.freePs) continue;
      key.moves--;
      key.isOn = !key.isOn;
      key.freePs = timePs + PRESS_PS * Math.max(0.4, board.plan.machine.patience ?? 1);
      board.hold(key.name, key.isOn);
    }
    const { words } = board.peripherals.panel;
    if (board.sendingFor > 0) bus.sentPs = timePs;
    if (board.sendingFor > 0 || words !== bus.words) [bus.words, bus.changedPs] = [words, timePs];
    const isFree = timePs - bus.changedPs >= PAUSE_PS || timePs - bus.sentPs >= LONGEST_PAUSE_PS;
    if (this.typed.length === 0 || !isFree) return;
    board.queue(Uint8Array.from(this.typed.splice(0, 1)));
    [bus.sentPs, bus.changedPs] = [timePs, timePs];
  }
}

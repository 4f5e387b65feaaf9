import { clipping } from './clipping.js';
import { HOLD_UNTIL_DONE } from './options.js';
import { IS_CURSOR, packShape, SCREEN } from './pack.js';
import type { Command, Script } from './script.js';
import type { CursorStep, DrawStep, Handshake, Step } from './steps.js';

type OnClipped = (line: number, text: string) => void;

/**
 * The script as steps for LCD_CTRL, made as they are asked for. It can be iterated more than once;
 * each time, `onClipped` hears of every drawing command that does not fit the screen.
 */
export function expandScript(script: Script, onClipped?: OnClipped): Iterable<Step> {
  return { [Symbol.iterator]: () => new Steps(script.commands, onClipped) };
}

/** A generator would read better, but resuming one costs as much as simulating several cycles. */
class Steps implements Iterator<Step> {
  private nextCommand = 0;
  /** The packed operations of the present command, and the line of the next of them. */
  private values: ArrayLike<number> = [];
  private at = 0;
  private line = 0;
  private linesEach = 0;

  constructor(
    private readonly commands: readonly Command[],
    private readonly onClipped?: OnClipped,
  ) {}

  next(): IteratorResult<Step> {
    const value = this.at < this.values.length ? this.unpack() : this.begin();
    return { done: value === undefined, value } as IteratorResult<Step>;
  }

  private unpack(): Step {
    const { values, at, line } = this;
    const first = values[at] ?? 0;
    const second = values[at + 1] ?? 0;
    this.at = at + 2;
    this.line = line + this.linesEach;
    return first & IS_CURSOR
      ? cursorStep(first ^ IS_CURSOR, second, line, HOLD_UNTIL_DONE)
      : drawStep(first, second, line, HOLD_UNTIL_DONE);
  }

  /** The first step of the next command that has any. */
  private begin(): Step | undefined {
    for (let command; (command = this.commands[this.nextCommand++]);) {
      const { line } = command;
      if (command.kind === 'cursor')
        return cursorStep(command.x, command.y, line, command.handshake);
      if (command.kind === 'draw')
        return drawStep(command.colour, command.count, line, command.handshake);
      if (command.kind === 'wait' || command.kind === 'reset' || command.kind === 'drive')
        return command;
      if (command.kind === 'operations') {
        this.values = command.values;
      } else {
        const clipped = this.onClipped && clipping(command, SCREEN);
        if (clipped) this.onClipped(line, clipped);
        this.values = packShape(command);
      }
      [this.at, this.line, this.linesEach] = [0, line, Number(command.kind === 'operations')];
      if (this.values.length > 0) return this.unpack();
    }
    return undefined;
  }
}

// Every field is always present, so that the loop that consumes steps sees one shape of each.
function cursorStep(x: number, y: number, line: number, handshake: Handshake): CursorStep {
  const { pulse, late, brief, both, busy, resetAt } = handshake;
  return { kind: 'cursor', x, y, line, pulse, late, brief, both, busy, resetAt };
}

function drawStep(colour: number, count: number, line: number, handshake: Handshake): DrawStep {
  const { pulse, late, brief, both, busy, resetAt } = handshake;
  return { kind: 'draw', colour, count, line, pulse, late, brief, both, busy, resetAt };
}

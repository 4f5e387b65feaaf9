import { visibleBlocks } from '../draw/blocks.js';
import { toRgb565 } from '../draw/colour.js';
import type { Point, Shape, Size } from '../draw/shapes.js';
import { clipping } from './clipping.js';
import { HOLD_UNTIL_DONE } from './options.js';
import { IS_CURSOR } from './plain-operations.js';
import type { Script } from './script.js';
import type { CursorStep, DrawStep, Handshake, Step } from './steps.js';

const SCREEN: Size = { width: 240, height: 320 };

type OnClipped = (line: number, text: string) => void;

/**
 * The script as steps for LCD_CTRL, made as they are asked for. It can be iterated more than once;
 * each time, `onClipped` hears of every drawing command that does not fit the screen.
 */
export function expandScript(script: Script, onClipped?: OnClipped): Iterable<Step> {
  return { [Symbol.iterator]: () => stepsOf(script, onClipped) };
}

function* stepsOf({ commands }: Script, onClipped?: OnClipped): Generator<Step> {
  for (const command of commands) {
    switch (command.kind) {
      case 'cursor':
        yield cursorStep(command.x, command.y, command.line, command.handshake);
        break;
      case 'draw':
        yield drawStep(command.colour, command.count, command.line, command.handshake);
        break;
      case 'operations':
        for (let { values, line } = command, at = 0; at < values.length; at += 2, line++) {
          const first = values[at] ?? 0;
          const second = values[at + 1] ?? 0;
          yield first & IS_CURSOR
            ? cursorStep(first ^ IS_CURSOR, second, line, HOLD_UNTIL_DONE)
            : drawStep(first, second, line, HOLD_UNTIL_DONE);
        }
        break;
      case 'wait':
      case 'reset':
      case 'drive':
        yield command;
        break;
      default: {
        const clipped = onClipped && clipping(command, SCREEN);
        if (clipped) onClipped(command.line, clipped);
        for (const { x, y, colour, count } of runsOf(command)) {
          yield cursorStep(x, y, command.line, HOLD_UNTIL_DONE);
          yield drawStep(colour, count, command.line, HOLD_UNTIL_DONE);
        }
      }
    }
  }
}

/** What one cursor and one draw put on the screen. */
interface Run extends Point {
  readonly colour: number;
  count: number;
}

function* runsOf(shape: Shape): Generator<Run> {
  let run: Run | undefined;
  for (const block of visibleBlocks(shape, SCREEN)) {
    const { x, width } = block;
    const colour = toRgb565(block.colour);
    for (let y = block.y; y < block.y + block.height; y++) {
      if (run?.colour === colour && leadsTo(run, x, y)) {
        run.count += width;
      } else {
        if (run) yield run;
        run = { x, y, colour, count: width };
      }
    }
  }
  if (run) yield run;
}

/** The panel wraps to the cursor's column, so only a run from column 0 goes on to the next row. */
function leadsTo(run: Run, x: number, y: number): boolean {
  return (y === run.y || run.x === 0) && (y - run.y) * SCREEN.width + x - run.x === run.count;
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

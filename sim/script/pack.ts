import { visibleBlocks } from './draw/blocks.js';
import { toRgb565 } from './draw/colour.js';
import type { Shape, Size } from './draw/shapes.js';
import { HOLD_UNTIL_DONE } from './options.js';
import type { Command } from './script.js';

export const SCREEN: Size = { width: 240, height: 320 };
/** Marks the first of a cursor's two packed values. */
export const IS_CURSOR = 1 << 16;
const FEWEST_PACKED = 16;

/**
 * Adds a command to a script. A long run of plain operations becomes one command, which is small,
 * and counts once towards the limit on repeats.
 */
export function append(commands: Command[], command: Command): void {
  const last = commands.at(-1);
  if (last?.kind === 'operations' && last.line + last.values.length / 2 === command.line) {
    const values = packPlain(command);
    if (values) return void last.values.push(...values);
  }
  commands.push(command);
  const line = command.line - FEWEST_PACKED + 1;
  if (commands.at(-FEWEST_PACKED)?.line !== line || !packPlain(command)) return;
  const run = commands
    .slice(-FEWEST_PACKED)
    .map((each, at) => (each.line === line + at ? packPlain(each) : undefined));
  if (!run.every((values) => values !== undefined)) return;
  commands.splice(-FEWEST_PACKED, FEWEST_PACKED, { kind: 'operations', line, values: run.flat() });
}

function packPlain(command: Command): [number, number] | undefined {
  if (!('handshake' in command) || command.handshake !== HOLD_UNTIL_DONE) return undefined;
  return command.kind === 'cursor'
    ? [command.x | IS_CURSOR, command.y]
    : [command.colour, command.count];
}

/** A cursor and a draw for each run of one colour, two values each as in `Operations`. */
export function packShape(shape: Shape): number[] {
  const values: number[] = [];
  let [left, top, lastColour, count] = [0, 0, -1, 0];
  for (const block of visibleBlocks(shape, SCREEN)) {
    const { x, width } = block;
    const colour = toRgb565(block.colour);
    for (let y = block.y; y < block.y + block.height; y++) {
      // The panel wraps to the cursor's column, so only a run from column 0 goes on to the next row.
      const follows = (y === top || left === 0) && (y - top) * SCREEN.width + x - left === count;
      if (follows && colour === lastColour) {
        values[values.length - 1] = count += width;
      } else {
        values.push(x | IS_CURSOR, y, colour, width);
        left = x;
        top = y;
        lastColour = colour;
        count = width;
      }
    }
  }
  return values;
}

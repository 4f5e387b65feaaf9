import { FONTS, patchesOf, type Patch, type Shape } from '../../script/index.js';
import type { Host } from '../host.js';
import { Hd61202Bus } from './bus.js';
import { COLUMNS, Op, PAGES, SCREEN } from './instructions.js';

export type Hd61202Font = '6x8' | '8x8' | '8x15';

const WHITE = 0xffffff;
const colourOf = (lit: boolean): number => (lit ? WHITE : 0);

/** A driver's routines for a 128 × 64 module. What is off the screen is left out. */
export class Hd61202Host extends Hd61202Bus implements Host {
  init(): void {
    this.reset();
    this.clear();
    this.command('both', Op.startLine, Op.display + 1);
  }

  clear(): void {
    this.draw({ kind: 'clear', colour: 0 });
  }

  plot(x: number, y: number, lit = true): void {
    this.draw({ kind: 'rect', x, y, width: 1, height: 1, colour: colourOf(lit) });
  }

  line(x1: number, y1: number, x2: number, y2: number, lit = true): void {
    const [from, to] = [
      { x: x1, y: y1 },
      { x: x2, y: y2 },
    ];
    this.draw({ kind: 'line', from, to, colour: colourOf(lit) });
  }

  /** An outline, by two opposite corners. */
  rectangle(x1: number, y1: number, x2: number, y2: number, lit = true): void {
    for (const y of [y1, y2]) this.line(x1, y, x2, y, lit);
    for (const x of [x1, x2]) this.line(x, y1, x, y2, lit);
  }

  /**
   * Replaces whole character cells from page `row` on, wrapping at the right edge. No cell is split
   * between the chips, so the 20 columns of `6x8` begin at x = 4.
   */
  print(row: number, column: number, text: string, font: Hd61202Font = '6x8'): void {
    const { width, height } = FONTS[font].cell;
    const [perRow, margin] = [2 * Math.floor(COLUMNS / width), COLUMNS % width];
    let place = column;
    for (const character of text.normalize()) {
      if (character === '\n') {
        place += perRow - (place % perRow);
        continue;
      }
      const x = margin + (place % perRow) * width;
      const y = 8 * row + Math.floor(place++ / perRow) * height;
      const glyph: Shape = { kind: 'text', x, y, text: character, colour: WHITE, scale: 1, font };
      const ink = patchesOf(glyph, SCREEN, 'down');
      const cell = patchesOf({ kind: 'rect', x, y, width, height, colour: 0 }, SCREEN, 'down');
      for (const patch of cell)
        patch.bits =
          ink.find((at) => at.row === patch.row && at.column === patch.column)?.bits ?? 0;
      this.apply(cell);
    }
  }

  draw(shape: Shape): void {
    const patches = patchesOf(shape, SCREEN, 'down');
    if (shape.kind !== 'clear') {
      this.apply(patches);
      return;
    }
    const bytes = new Array<number>(COLUMNS).fill(patches[0]?.bits ?? 0);
    for (let page = 0; page < PAGES; page++) {
      this.command('both', Op.page + page, Op.column);
      this.data('both', ...bytes);
    }
  }

  /** Writes each run of neighbouring bytes, reading it first if some of its dots must stay. */
  private apply(patches: readonly Patch[]): void {
    let first = 0;
    patches.forEach(({ row, column }, at) => {
      const next = patches[at + 1];
      if (next?.row === row && next.column === column + 1 && next.column !== COLUMNS) return;
      const run = patches.slice(first, at + 1);
      first = at + 1;
      const side = column < COLUMNS ? 'left' : 'right';
      const start = Op.column + ((column - run.length + 1) % COLUMNS);
      let old: (number | undefined)[] = [];
      this.command(side, Op.page + row, start);
      if (run.some(({ mask }) => mask !== 0xff)) {
        this.read(side); // Stale: it only fills the latch.
        old = run.map(() => this.read(side));
        this.command(side, start);
      }
      this.data(side, ...run.map(({ mask, bits }, index) => ((old[index] ?? 0) & ~mask) | bits));
    });
  }
}

import { colourAt, visibleBlocks, type Image, type Rgb, type Shape } from '../../script/index.js';
import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';
import type { Host } from '../host.js';
import type { ChipOptions } from '../options.js';
import { Reg, REGISTERS_AT, SCREEN, USUAL_SET_UP } from './address-map.js';
import { ColourTable } from './colour-table.js';
import { S1d13705Bus } from './host-bus.js';
import type { S1d13705 } from './s1d13705.js';

const { width: WIDTH, height: HEIGHT } = SCREEN;

/** A driver for a 320 × 240 colour panel at 8 bits a pixel. */
export class S1d13705Host implements Host {
  readonly bus: S1d13705Bus;
  private readonly table = new ColourTable();
  /** An even byte, held back in case its neighbour follows and makes a word of it. */
  private held: { address: number; entry: number } | undefined;

  constructor(chip: S1d13705, options: ChipOptions = {}) {
    this.bus = new S1d13705Bus(chip, options.bus === '8');
  }

  get timePs(): number {
    return this.bus.timePs;
  }

  /** Leaves a black screen, and every palette entry but the first free. */
  init(): void {
    this.bus.reset();
    for (const [index, value] of USUAL_SET_UP) this.writeRegister(index, value);
    this.draw({ kind: 'clear', colour: 0 });
  }

  wait(durationPs: number): void {
    this.bus.timePs += durationPs;
  }

  writeRegister(index: number, value: number): void {
    this.bus.writeByte(REGISTERS_AT + index, value);
  }

  readRegister(index: number): number | undefined {
    return this.bus.readByte(REGISTERS_AT + index);
  }

  /** Loads colours from entry `first` on. The chip keeps the top 4 bits of each channel. */
  palette(colours: readonly Rgb[], first: number = 0): void {
    this.writeRegister(Reg.paletteIndex, first);
    colours.forEach((colour, at) => {
      this.table.set((first + at) & 0xff, colour);
      for (const shift of [16, 8, 0]) this.writeRegister(Reg.paletteData, (colour >> shift) & 0xf0);
    });
  }

  /** Gives one pixel a palette entry, if it is on the screen. */
  plot(x: number, y: number, entry: number): void {
    if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) this.bus.writeByte(y * WIDTH + x, entry);
  }

  /** Loads a BMP's own palette, which recolours whatever is on the screen, and copies its indices. */
  bitmap(picture: Picture, x: number = 0, y: number = 0): void {
    const { indexed, width, height } = picture;
    if (!indexed) throw new InputError('The picture has no palette. Save it as an 8-bit BMP.');
    this.palette(indexed.palette);
    for (let row = Math.max(0, -y); row < Math.min(height, HEIGHT - y); row++) {
      for (let column = Math.max(0, -x); column < Math.min(width, WIDTH - x); column++) {
        if (colourAt(picture, column, row) === undefined) continue;
        this.store((y + row) * WIDTH + x + column, indexed.indices[row * width + column] ?? 0);
      }
    }
    this.flush();
  }

  /** Colours get palette entries as they come, and the nearest once all are taken. */
  draw(shape: Shape): void {
    if (shape.kind === 'image' && fillsScreenFromPalette(shape)) {
      this.backdrop(shape);
      return;
    }
    if (shape.kind === 'clear') this.table.clear();
    for (const { x, y, width, height, colour } of visibleBlocks(shape, SCREEN)) {
      const entry = this.table.entryFor(colour, (free) => this.palette([colour], free));
      for (let row = y; row < y + height; row++) {
        for (let column = x; column < x + width; column++) this.store(row * WIDTH + column, entry);
      }
    }
    this.flush();
  }

  /** Nothing older stays in view, so the entries that the image does not use are free. */
  private backdrop({ picture, x, y }: Image): void {
    this.bitmap(picture, x, y);
    const used = new Set(picture.indexed?.indices);
    for (const entry of this.table.colours.keys()) {
      if (!used.has(entry)) this.table.set(entry, undefined);
    }
  }

  private store(address: number, entry: number): void {
    if (this.held?.address === address - 1) {
      this.bus.writeWord(address - 1, this.held.entry | (entry << 8));
      this.held = undefined;
      return;
    }
    this.flush();
    if (address % 2 === 0) this.held = { address, entry };
    else this.bus.writeByte(address, entry);
  }

  private flush(): void {
    if (this.held) this.bus.writeByte(this.held.address, this.held.entry);
    this.held = undefined;
  }
}

function fillsScreenFromPalette({ x, y, picture }: Image): boolean {
  const { width, height, rgba, indexed } = picture;
  const covers = x <= 0 && y <= 0 && x + width >= WIDTH && y + height >= HEIGHT;
  return covers && indexed !== undefined && rgba.every((byte, at) => at % 4 < 3 || byte === 0xff);
}

import {
  FONTS,
  rgb,
  visibleBlocks,
  type Block,
  type Rgb,
  type Shape,
  type Size,
} from '../../script/index.js';
import type { Picture } from '../../picture.js';
import type { Chip } from '../chip.js';
import { Host8080, type HostTiming } from '../host-8080.js';
import type { Host } from '../host.js';
import { optionsOf, type ChipOptions } from '../options.js';
import { NS, US } from '../timing/table.js';
import { pairs } from '../dcs/commands.js';
import { Op } from './commands.js';
import { SETTLE_PS } from './decoder.js';
import { BitQueue, BUS_NAMES, formatOf, narrow } from './formats.js';
import { OPTIONS, referenceHzOf } from './options.js';
import { BUS } from './pins.js';
import { LOCK_PS } from './pll.js';
import { OUTPUT_NS, TIMING } from './timing-table.js';

export const SCREEN: Size = { width: 640, height: 480 };

/** Chip select is low for 80 ns, as a command needs if a read is to follow it. */
const FAST: HostTiming = {
  setupPs: 40 * NS,
  writeLowPs: 40 * NS,
  writeHighPs: 40 * NS,
  readLowPs: 80 * NS,
  readHighPs: 80 * NS,
  accessPs: OUTPUT_NS.access * NS,
  holdPs: 0,
  readHoldPs: 40 * NS,
};
/** Blanking in pixels and in lines, which makes 640 × 480 the 800 × 525 of VGA. */
const BLANKING = { width: 160, height: 45 };
const FRAME_HZ = 60;

export interface Ssd1963TextStyle {
  /** Cells of 6 × 8 or of 12 × 16. */
  readonly size?: 'small' | 'large';
  /** Without one, what is behind the text stays. */
  readonly background?: Rgb;
}

/** A microcontroller's driver for the SSD1963. All but `window` clip to the screen. */
export class Ssd1963Host implements Host {
  /** For commands and reads of your own. */
  readonly bus: Host8080;
  private readonly formatCode: number;
  private readonly referenceHz: number;

  constructor(
    chip: Pick<Chip, 'drive' | 'output'>,
    given: ChipOptions = {},
    readonly screen: Size = SCREEN,
  ) {
    const options = optionsOf({ name: TIMING.chip, options: OPTIONS }, given);
    this.bus = new Host8080(chip, BUS, 0, FAST);
    this.formatCode = BUS_NAMES.findIndex((name) => name === options.bus);
    this.referenceHz = referenceHzOf(options);
  }

  get timePs(): number {
    return this.bus.timePs;
  }

  wait(durationPs: number): void {
    this.bus.wait(durationPs);
  }

  /** Leaves the display on, and memory as it was. */
  init(): void {
    const { bus } = this;
    const { width, height } = this.screen;
    bus.idle();
    bus.wait(US);
    bus.reset(120 * US);
    bus.wait(SETTLE_PS);
    const systemHz = this.startPll();
    bus.command(Op.softReset);
    bus.wait(SETTLE_PS);
    const [line, frame] = [width + BLANKING.width, height + BLANKING.height];
    const share = Math.min(1, (line * frame * FRAME_HZ) / systemHz);
    const fraction = Math.round(share * 2 ** 20) - 1;
    bus.command(Op.pixelClock, fraction >> 16, ...pairs(fraction & 0xffff));
    bus.command(Op.panel, 0x20, 0x00, ...pairs(width - 1, height - 1), 0x00);
    bus.command(Op.lineTiming, ...pairs(line - 1, 144), 95, 0, 0, 0);
    bus.command(Op.frameTiming, ...pairs(frame - 1, 35), 1, 0, 0);
    bus.command(Op.format, this.formatCode);
    this.window(0, 0, width, height);
    bus.command(Op.displayOn);
  }

  window(x: number, y: number, width: number, height: number): void {
    this.bus.command(Op.columns, ...pairs(x, x + width - 1));
    this.bus.command(Op.pages, ...pairs(y, y + height - 1));
  }

  fill(x: number, y: number, width: number, height: number, colour: Rgb): void {
    this.draw({ kind: 'rect', x, y, width, height, colour });
  }

  plot(x: number, y: number, colour: Rgb): void {
    this.fill(x, y, 1, 1, colour);
  }

  icon(x: number, y: number, picture: Picture): void {
    this.draw({ kind: 'image', x, y, picture });
  }

  text(x: number, y: number, text: string, colour: Rgb, style: Ssd1963TextStyle = {}): void {
    const scale = style.size === 'large' ? 2 : 1;
    const { width, height } = FONTS['6x8'].cell;
    const composed = text.normalize();
    const { background } = style;
    if (background !== undefined) {
      composed.split('\n').forEach((row, index) => {
        const cells = Array.from(row).length;
        this.fill(x, y + index * height * scale, cells * width * scale, height * scale, background);
      });
    }
    this.draw({ kind: 'text', x, y, text: composed, colour, scale, font: '6x8' });
  }

  draw(shape: Shape): void {
    if (shape.kind !== 'image' || !isOpaque(shape.picture)) {
      for (const block of visibleBlocks(shape, this.screen)) this.send(block, () => block.colour);
      return;
    }
    // With no holes in it, a picture needs only one window.
    const { x, y, picture } = shape;
    const { width, height, rgba } = picture;
    const outline = { kind: 'rect', x, y, width, height, colour: 0 } as const;
    for (const block of visibleBlocks(outline, this.screen)) {
      this.send(block, (column, row) => {
        const at = 4 * ((row - y) * width + column - x);
        return rgb(rgba[at] ?? 0, rgba[at + 1] ?? 0, rgba[at + 2] ?? 0);
      });
    }
  }

  /** Brings the system clock to about 100 MHz, at the pace that the reference clock allows. */
  private startPll(): number {
    const { bus, referenceHz } = this;
    const multiplier = Math.min(256, Math.ceil(300e6 / referenceHz));
    const divider = Math.ceil((referenceHz * multiplier) / 110e6);
    bus.timing.writeHighPs = Math.max(FAST.writeHighPs, Math.ceil(2e9 / referenceHz) * NS);
    bus.command(Op.pllRatio, multiplier - 1, divider - 1, 0x04);
    bus.command(Op.pll, 0x01);
    bus.wait(LOCK_PS);
    bus.command(Op.pll, 0x03);
    bus.timing.writeHighPs = FAST.writeHighPs;
    return (referenceHz * multiplier) / divider;
  }

  private send({ x, y, width, height }: Block, colourAt: (x: number, y: number) => Rgb): void {
    const format = formatOf(this.formatCode);
    const { wordBits, pixelBits } = format;
    const queue = new BitQueue();
    this.window(x, y, width, height);
    this.bus.command(Op.write);
    this.bus.burst((send) => {
      for (let row = y; row < y + height; row++) {
        for (let column = x; column < x + width; column++) {
          queue.push(narrow(colourAt(column, row) & 0xffffff, format), pixelBits);
          while (queue.length >= wordBits) send(queue.shift(wordBits));
        }
      }
      const left = queue.length;
      if (left > 0) send(queue.shift(left) << (wordBits - left));
    });
  }
}

function isOpaque({ rgba }: Picture): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return false;
  return true;
}

import { withCommas } from '../../waves/wording.js';
import { hex, type BusWord, type PinDefinition } from '../chips/index.js';
import { plural } from '../format.js';
import { isMemoryMapped } from './data-lines.js';

/** Later commands are counted but not listed, so that memory stays flat. */
export const MAX_COMMANDS = 100_000;
const MOST_VALUES = 16;
const MOST_RUNS = 4;

/** A command, with the words that followed it. */
export interface DecodedCommand {
  readonly timePs: number;
  /** Such as `2A column`. */
  readonly name: string;
  /** Parameters and reads in hexadecimal, and pixels folded: `76,800 pixel words: 001F`. */
  readonly data: string;
}

/** Folds the words on a bus into a line for each command or, with none, each access or run of pixels. */
export class CommandLog {
  readonly commands: DecodedCommand[] = [];
  readonly counts = { command: 0, parameter: 0, pixel: 0, read: 0 };
  private open: Pick<DecodedCommand, 'timePs' | 'name'> | undefined;
  private values: string[] = [];
  private valueCount = 0;
  private lastKind: BusWord['kind'] = 'command';
  private runs: { value: number; count: number }[] = [];
  private pixels = 0;
  private listedPixels = 0;

  private readonly hasCommands: boolean;
  private readonly pixelDigits: number;

  constructor(pins: readonly PinDefinition[] = []) {
    this.hasCommands = !isMemoryMapped(pins);
    const lines = pins.find(({ drives }) => drives === 'data')?.width ?? 16;
    this.pixelDigits = Math.max(2, Math.ceil(lines / 4));
  }

  take(word: BusWord): void {
    const { kind, timePs } = word;
    this.counts[kind]++;
    const isInRun = kind === 'pixel' && this.lastKind === 'pixel';
    if (this.hasCommands ? kind === 'command' : !isInRun) this.close();
    if (this.commands.length >= MAX_COMMANDS) return;
    this.open ??= {
      timePs,
      name: kind === 'command' || !this.hasCommands ? word.name : 'no command',
    };
    if (kind === 'pixel') this.takePixel(word.value);
    else if (kind !== 'command' && this.valueCount++ < MOST_VALUES) {
      const label =
        kind === 'read' && (this.lastKind !== 'read' || !this.hasCommands) ? 'read ' : '';
      this.values.push(label + hex(word.value, word.value > 0xff ? 4 : 2));
    }
    this.lastKind = kind;
  }

  close(): void {
    const { open, values, valueCount, runs, pixels, pixelDigits } = this;
    if (!open) return;
    if (valueCount > MOST_VALUES) values.push(`and ${withCommas(valueCount - MOST_VALUES)} more`);
    if (pixels > 0) {
      const shown = runs.map(({ value, count }) =>
        count === 1 || count === pixels
          ? hex(value, pixelDigits)
          : `${hex(value, pixelDigits)} × ${withCommas(count)}`,
      );
      if (this.listedPixels < pixels) shown.push('…');
      values.push(`${plural(pixels, 'pixel word')}:`, shown.join(', '));
    }
    this.commands.push({ timePs: open.timePs, name: open.name, data: values.join(' ') });
    this.open = undefined;
    this.values = [];
    this.runs = [];
    this.valueCount = this.pixels = this.listedPixels = 0;
  }

  private takePixel(value: number): void {
    if (this.pixels++ !== this.listedPixels) return;
    const last = this.runs.at(-1);
    if (last?.value === value) last.count++;
    else if (this.runs.length < MOST_RUNS) this.runs.push({ value, count: 1 });
    else return;
    this.listedPixels++;
  }
}

/** Times are in nanoseconds throughout, so that they can be typed into a waveform viewer. */
export function commandLines(commands: readonly DecodedCommand[]): string[] {
  const widest = (texts: readonly string[]): number =>
    texts.reduce((most, { length }) => Math.max(most, length), 0);
  const times = commands.map(({ timePs }) => `${Math.round(timePs / 1000)} ns`);
  const [timeWidth, nameWidth] = [widest(times), widest(commands.map(({ name }) => name))];
  return commands.map(({ name, data }, at) =>
    `${(times[at] ?? '').padStart(timeWidth)}  ${name.padEnd(nameWidth)}  ${data}`.trimEnd(),
  );
}

export const ENTRIES = 256;
const PARTS = ['red', 'green', 'blue'] as const;
const UNSET = -1;

/** 256 entries of three 4-bit levels, behind an index that moves on with each access. */
export class Palette {
  private readonly levels = new Int8Array(ENTRIES * 3).fill(UNSET);
  /** Whether a level was seen being written, rather than assumed. */
  private readonly seen = new Uint8Array(ENTRIES * 3);
  private readonly held = new Uint8Array(3);
  private position = 0;

  constructor(private readonly storesOnBlue: boolean) {}

  get entry(): number {
    return Math.floor(this.position / 3);
  }

  /** What the next access reaches, such as `green 12`. */
  get next(): string {
    return `${PARTS[this.position % 3] ?? ''} ${this.entry}`;
  }

  /** The level that the next read gives, if it is known. */
  get level(): number | undefined {
    return this.seen[this.position] ? this.levels[this.position] : undefined;
  }

  select(entry: number): void {
    this.position = entry * 3;
  }

  advance(): void {
    this.position = (this.position + 1) % this.levels.length;
  }

  write(level: number): void {
    const { position, held } = this;
    held[position % 3] = level;
    if (!this.storesOnBlue) this.store([level], position);
    else if (position % 3 === 2) this.store(held, position - 2);
    this.advance();
  }

  /** As 0xRRGGBB; undefined if a level that the panel uses was never written. */
  colour(entry: number, isColour: boolean): number | undefined {
    const [red = UNSET, green = UNSET, blue = UNSET] = this.levels.subarray(entry * 3);
    if (!isColour) return green === UNSET ? undefined : green * 0x111111;
    return Math.min(red, green, blue) === UNSET
      ? undefined
      : ((red << 16) | (green << 8) | blue) * 17;
  }

  /** Stands in for colours that were loaded unseen: 3 bits of red, 3 of green and 2 of blue. */
  assumeLoaded(): void {
    const widen = (bits: number): number => Math.round((bits * 15) / 7);
    for (let entry = 0; entry < ENTRIES; entry++) {
      this.levels.set([widen(entry >> 5), widen((entry >> 2) & 7), (entry & 3) * 5], entry * 3);
    }
  }

  private store(levels: ArrayLike<number>, at: number): void {
    this.levels.set(levels, at);
    this.seen.fill(1, at, at + levels.length);
  }
}

import type { Chip } from './chip.js';

/** Each pin's bit in the chip's `control`. All but `select` are active low. */
export interface Pins8080 {
  readonly chipSelect: number;
  readonly write: number;
  readonly read: number;
  readonly reset: number;
  /** Tells commands from data: RS, D/C or A0. */
  readonly select: number;
  /** The level of `select` for a command. */
  readonly commandLevel: 0 | 1;
}

export interface HostTiming {
  /** From chip select, `select` and data to the strobe's fall. */
  setupPs: number;
  writeLowPs: number;
  /** From the strobe's rise to the next transfer; not less than `holdPs`. */
  writeHighPs: number;
  readLowPs: number;
  readHighPs: number;
  /** If set, the chip's answer shows on the data lines this long after the read strobe falls. */
  accessPs?: number;
  /** From the strobe's rise to chip select rising. */
  holdPs: number;
  /** The same after a read, if it differs. */
  readHoldPs?: number;
}

const RELAXED: Readonly<HostTiming> = {
  setupPs: 50_000,
  writeLowPs: 250_000,
  writeHighPs: 250_000,
  readLowPs: 500_000,
  readHighPs: 250_000,
  holdPs: 50_000,
};

/** Drives a chip's pins as an 8080-style processor would, keeping its own time. */
export class Host8080 {
  /** May be changed between transfers. */
  readonly timing: HostTiming;
  private readonly idleLevels: number;
  private levels: number;
  private value = 0;

  constructor(
    private readonly chip: Pick<Chip, 'drive' | 'output'>,
    private readonly pins: Pins8080,
    public timePs = 0,
    timing: Partial<HostTiming> = {},
  ) {
    this.timing = { ...RELAXED, ...timing };
    this.idleLevels = pins.chipSelect | pins.write | pins.read | pins.reset | pins.select;
    this.levels = this.idleLevels;
  }

  command(opcode: number, ...parameters: readonly number[]): void {
    this.write(this.pins.commandLevel, opcode);
    this.data(...parameters);
  }

  data(...words: readonly number[]): void {
    for (const word of words) this.write(this.pins.commandLevel ^ 1, word);
  }

  /** Data words with chip select low throughout. `produce` calls `send` for each of them. */
  burst(produce: (send: (word: number) => void) => void): void {
    const { chipSelect, select, write, commandLevel } = this.pins;
    const { setupPs, writeLowPs, writeHighPs } = this.timing;
    const selected = this.idleLevels & ~chipSelect & ~(commandLevel === 1 ? select : 0);
    this.hold(selected, setupPs);
    produce((word) => {
      this.value = word;
      this.hold(selected & ~write, writeLowPs);
      this.hold(selected, writeHighPs);
    });
    this.hold(selected | chipSelect, writeHighPs);
  }

  /** One read, sampled as the strobe rises. Undefined if the chip has no defined value by then. */
  read(selectLevel = 1): number | undefined {
    const { readLowPs, accessPs = readLowPs } = this.timing;
    this.begin(this.pins.read, selectLevel, Math.min(accessPs, readLowPs));
    if (accessPs < readLowPs) {
      this.value = this.chip.output(this.timePs) ?? this.value;
      this.hold(this.levels, readLowPs - accessPs);
    }
    const value = this.chip.output(this.timePs);
    this.end(this.pins.read, this.timing.readHighPs, this.timing.readHoldPs);
    return value;
  }

  wait(durationPs: number): void {
    this.timePs += durationPs;
  }

  reset(lowPs: number): void {
    this.hold(this.idleLevels & ~this.pins.reset, lowPs);
    this.hold(this.idleLevels, 0);
  }

  /** Takes every control pin high and the data bus to 0. */
  idle(): void {
    this.value = 0;
    this.hold(this.idleLevels, 0);
  }

  write(selectLevel: number, value: number): void {
    this.value = value;
    this.begin(this.pins.write, selectLevel, this.timing.writeLowPs);
    this.end(this.pins.write, this.timing.writeHighPs);
  }

  private begin(strobe: number, selectLevel: number, lowPs: number): void {
    const { chipSelect, select } = this.pins;
    const selected = this.idleLevels & ~chipSelect & ~(selectLevel === 0 ? select : 0);
    if (this.timing.setupPs > 0) this.hold(selected, this.timing.setupPs);
    this.hold(selected & ~strobe, lowPs);
  }

  private end(strobe: number, highPs: number, holdPs: number = this.timing.holdPs): void {
    if (holdPs > 0) this.hold(this.levels | strobe, holdPs);
    this.hold(this.levels | strobe | this.pins.chipSelect, Math.max(0, highPs - holdPs));
  }

  private hold(levels: number, durationPs: number): void {
    this.levels = levels;
    this.chip.drive(this.timePs, levels, this.value);
    this.timePs += durationPs;
  }
}

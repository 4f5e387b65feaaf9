import type { TimingResult } from '../chips/index.js';
import { allowing, Findings, hasErrors, type Finding } from '../findings.js';
import { InputError } from '../input-error.js';
import type { Picture } from '../picture.js';
import type { Backend, FsmState, InnerController } from './backend.js';
import { blankFindings } from './blank.js';
import { describeBoard } from './decisions.js';
import { Driver } from './driver.js';
import { digitsOf, ledsOf, type Digit, type Led } from './indicators.js';
import { inputsNamed } from './inputs.js';
import { Peripherals, POWER_UP_CYCLES } from './peripherals.js';
import type { BoardPlan } from './plan.js';
import { opposite, restLevel } from './resets.js';
import { DEFAULT_BAUD, SerialReceiver, tryBaudRates } from './serial.js';
import type { Level, PortBit } from './wiring/ports.js';

/** The usual debouncers wait 1 to 21 ms. */
export const PRESS_PS = 60e9;
/** For a reset that is known to act at once. The panel's own must last 10 µs. */
const SHORT_RESET_PS = 100e6;

/** A project on a DE1-SoC with an LT24. It is reset at once, and then runs only when it is told to. */
export class Board {
  /** @internal */
  readonly peripherals: Peripherals;
  private readonly backend: Backend;
  private readonly driver: Driver;
  /** A switch may choose the rate, so it is tried again after one has moved. */
  private isRateStale = true;
  private rate: { readonly baud: number; readonly how: string } | undefined;

  constructor(
    /** @internal */
    readonly plan: BoardPlan,
  ) {
    const { periodPs, options, wiring, machine } = plan;
    const findings = new Findings((timePs) => ({ cycle: Math.floor(timePs / periodPs) }));
    const receiver = new SerialReceiver(1e12 / periodPs, options.baud);
    this.peripherals = new Peripherals(findings, periodPs, receiver, plan.wiring.bus);
    this.backend = machine.open(this.peripherals);
    // The contract judges LCD_CTRL's words exactly, so nothing need be guessed from them.
    if (this.controllers().length === 0) this.peripherals.panel.inferCauses?.();
    this.driver = new Driver(this.backend);
    for (const bit of wiring.inputs) this.driver.set(bit, restLevel(wiring, bit));
    this.reset();
  }

  /** The cycles since power-up. */
  get cycles(): number {
    return this.driver.cycle;
  }

  get timePs(): number {
    return this.cycles * this.plan.periodPs;
  }

  /** What was taken for what, in sentences. */
  get decisions(): string[] {
    return describeBoard(this.plan, this.rate, this.controllers());
  }

  /** The rules broken so far, and the cause if the screen is blank now. */
  get findings(): Finding[] {
    const { findings, panel } = this.peripherals;
    const causes = panel.pendingCauses().filter(({ rule }) => !findings.has(rule));
    const found = [...blankFindings(this, this.backend), ...findings.list(), ...causes];
    return allowing(found, this.plan.options.allow);
  }

  get ok(): boolean {
    return !hasErrors(this.findings);
  }

  /** The cycles until the last byte that is waiting has gone. */
  get sendingFor(): number {
    return this.driver.sendingFor;
  }

  cyclesIn(timePs: number): number {
    return Math.ceil(timePs / this.plan.periodPs);
  }

  advance(cycles: number): void {
    if (!Number.isSafeInteger(cycles) || cycles < 0) {
      throw new InputError(`Cannot advance ${cycles} cycles. Give a whole number, 0 or more.`);
    }
    this.driver.advance(cycles);
  }

  /** Holds every reset for long enough, and lets go. */
  reset(): void {
    const { resets } = this.plan;
    for (const { bit, active } of resets) this.driver.set(bit, active);
    if (this.cycles === 0) {
      this.advance(POWER_UP_CYCLES);
      this.peripherals.powerUp(this.cycles);
    }
    const actsAtOnce = resets.every(({ evidence }) => evidence === 'trial');
    const longPs = PRESS_PS * (this.plan.machine.patience ?? 1);
    if (resets.length > 0) this.advance(this.cyclesIn(actsAtOnce ? SHORT_RESET_PS : longPs));
    for (const { bit, active } of resets) this.driver.set(bit, opposite(active));
  }

  /** Puts a key down, or lets it up. Any other input goes to the level that it does not rest at. */
  hold(key: string, down: boolean = true): void {
    for (const bit of inputsNamed(this.plan.wiring, key, 'key')) {
      const reset = this.plan.resets.find((one) => one.bit === bit);
      const pressed = reset?.active ?? opposite(restLevel(this.plan.wiring, bit));
      this.driver.set(bit, down ? pressed : opposite(pressed));
    }
  }

  /** Sets a switch, a whole port of them, or any other input. */
  set(input: string, value: number): void {
    const bits = inputsNamed(this.plan.wiring, input, 'switch', value);
    this.isRateStale = true;
    bits.forEach((bit, at) => this.driver.set(bit, (Math.floor(value / 2 ** at) % 2) as Level));
  }

  /** The level that an input has been given. */
  level(input: PortBit): Level {
    return this.driver.level(input);
  }

  /** The rate of the serial input. Unless it was given, it is found by trial. */
  baud(): number {
    const { options, periodPs, wiring } = this.plan;
    if (options.baud !== undefined) this.rate ??= { baud: options.baud, how: 'as given' };
    else if (this.isRateStale && wiring.serialIn) {
      this.isRateStale = false;
      const baud = tryBaudRates(this.backend, wiring.serialIn, 1e12 / periodPs);
      const how = baud ? 'found by trial' : 'a guess: give the rate with --baud';
      this.rate = { baud: baud ?? DEFAULT_BAUD, how };
    }
    return this.rate?.baud ?? DEFAULT_BAUD;
  }

  /** The bytes go to the serial input back to back, as 8N1, while the board advances. */
  queue(bytes: Uint8Array): void {
    const [line] = inputsNamed(this.plan.wiring, '', 'serial') as [PortBit];
    const cyclesPerBit = 1e12 / this.plan.periodPs / this.baud();
    this.driver.queue({ line, bytes: bytes.slice(), cyclesPerBit });
  }

  screen(): Picture {
    return this.peripherals.panel.screen();
  }

  /** The RGB565 value at a place on the screen, or undefined if nothing was drawn there. */
  pixel(x: number, y: number): number | undefined {
    return this.peripherals.panel.pixel565(x, y);
  }

  leds(): Led[] {
    return ledsOf(this.plan.wiring, this.backend);
  }

  /** From left to right. */
  digits(): Digit[] {
    return digitsOf(this.plan.wiring, this.backend);
  }

  /** What the design has sent on its serial output, as UTF-8: the last 65,536 bytes. */
  text(): string {
    return new TextDecoder().decode(this.peripherals.receiver.received(this.cycles));
  }

  states(): FsmState[] {
    return this.backend.states?.() ?? [];
  }

  controllers(): InnerController[] {
    return this.backend.controllers?.() ?? [];
  }

  timing(): TimingResult[] {
    return this.peripherals.panel.timing();
  }

  /** Runs everything again from power-up, and streams the board's pins and the FSMs' states. */
  writeVcd(write: (chunk: string) => void, onProgress?: (share: number) => void): void {
    const traced = this.plan.machine.trace?.(write);
    if (!traced) throw new InputError('No VCD can be written of this project. Leave --vcd out.');
    try {
      this.driver.replayOn(traced, onProgress);
    } finally {
      traced.close?.();
    }
  }

  /** Ends the simulator's process, if the project runs under one. */
  close(): void {
    this.backend.close?.();
  }
}

import type { BoardPlan } from '../../board/index.js';
import { InputError } from '../../input-error.js';
import { captions, controlParts, lampParts, verdictParts } from '../../report/index.js';
import type { Command, LiveView } from '../../report/index.js';
import { Bench } from './bench.js';
import { Pace } from './pace.js';

/** Text that changed with every frame could be neither read nor selected. */
const READING_MS = 250;

/** The board that every open page shares, through its resets and reloads. */
export class Session {
  bench: Bench | undefined;
  isLoading = false;
  private plan: BoardPlan | undefined;
  private problem: string | undefined;
  private isPaused = false;
  private guesses = 0;
  private readonly pace = new Pace();
  private reading: (Pick<LiveView, 'html' | 'text'> & { readonly atMs: number }) | undefined;

  constructor(
    /** They stay where they were put, as on a board that is programmed again. */
    private readonly switches: Map<string, number>,
    private readonly bytesOf: (text: string) => Uint8Array,
  ) {}

  start(plan: BoardPlan, guesses = 0): void {
    const bench = new Bench(plan, this.switches);
    this.close();
    if (plan !== this.plan) this.problem = undefined;
    Object.assign(this, { bench, plan, guesses, reading: undefined });
    this.pace.restart(bench.board.timePs);
  }

  setLoading(isLoading: boolean): void {
    [this.isLoading, this.reading] = [isLoading, undefined];
  }

  fail(problem: string): void {
    [this.problem, this.reading] = [problem, undefined];
  }

  obey(command: Command): void {
    const { board, hands } = this.running();
    this.reading = undefined;
    if (command.do === 'reset') this.start(board.plan);
    else if (command.do === 'pause') this.isPaused = command.on;
    else if (command.do === 'type') hands.type(this.bytesOf(command.text));
    else if (command.do === 'key') hands.hold(command.name, command.on);
    else {
      board.set(command.name, Number(command.on));
      this.switches.delete(command.name); // The latest goes last, after any whole port.
      this.switches.set(command.name, Number(command.on));
    }
  }

  sendFile(bytes: Uint8Array): void {
    const { board } = this.running();
    if (board.sendingFor > 0) throw new InputError('The serial line is busy. Wait, or reset.');
    board.queue(new Uint8Array(bytes));
  }

  turn(): void {
    const { bench } = this;
    if (!bench || this.isPaused || this.isLoading) {
      this.pace.rest();
      return;
    }
    this.pace.turn((timePs) => bench.advance(timePs));
    // If it is silent both ways up, the first guess stands.
    const other = this.guesses < 2 && bench.otherGuess;
    if (!other) return;
    this.plan = other;
    this.start(other, this.guesses + 1);
  }

  /** No page is open. */
  rest(): void {
    this.bench?.hands.letGo();
    this.pace.rest();
    this.reading = undefined;
  }

  view(): LiveView {
    const { board, hands } = this.bench ?? {};
    const { isLoading, isPaused } = this;
    const atMs = performance.now();
    if (!this.reading || atMs - this.reading.atMs >= READING_MS)
      this.reading = {
        html: verdictParts(board, this.problem),
        text: captions(board, { isLoading, isPaused, speed: this.pace.speed }),
        atMs,
      };
    const { keys = [], switches = [] } = hands ?? {};
    const flags = {
      running: board,
      paused: isPaused,
      dark: board && !board.peripherals.backlight.isOnAt(board.timePs),
      sends: board?.plan.wiring.serialOut,
      hears: board?.plan.wiring.serialIn,
    };
    return {
      html: { ...this.reading.html, ...lampParts(board), ...controlParts(keys, switches) },
      text: this.reading.text,
      flags: Object.entries(flags)
        .flatMap(([flag, value]) => (value ? flag : []))
        .join(' '),
      on: [...keys, ...switches].flatMap(({ name, isOn }) => (isOn ? name : [])),
    };
  }

  close(): void {
    const { bench } = this;
    this.bench = undefined;
    bench?.board.close();
  }

  private running(): Bench {
    if (this.bench) return this.bench;
    throw new InputError('No design is running.');
  }
}

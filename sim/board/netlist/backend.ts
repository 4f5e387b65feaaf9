import type { Module, Signal } from '../../../rtl/index.js';
import { LOG_END, LOG_ROWS, type PathMap } from '../../engine/index.js';
import type { Backend, FsmState, InnerController, Listener, Trial } from '../backend.js';
import type { Level, PortBit } from '../wiring/ports.js';
import { ContractWatch, WORDS_EACH } from './controllers.js';
import { NetlistRun } from './run.js';
import type { Tapped } from './tapped.js';

/** The registers that have names for their values, or are called a state. */
export function stateSignals({ signals, statements }: Module): Signal[] {
  // A register with an asynchronous reset is a wire that shows what its twin has stored.
  const pathOf = ({ path }: Signal): string => path.join('.');
  const registers = new Set(
    statements.flatMap(({ kind, target }) =>
      kind === 'register' ? pathOf(target).replace(/_stored$/, '') : [],
    ),
  );
  return signals.filter(
    (signal) =>
      registers.has(pathOf(signal)) &&
      (signal.labels !== undefined || /(?:^|[._])(?:state|estado)$/i.test(pathOf(signal))),
  );
}

/** A design on the engine, with the contract on each LCD_CTRL inside it. */
export class NetlistBackend extends NetlistRun implements Backend {
  private readonly watches: readonly ContractWatch[];
  private settledAt = -1;

  constructor(
    tapped: Tapped,
    paths: PathMap,
    periodPs: number,
    private readonly listener: Listener,
    private readonly trial: (values: Int32Array) => Trial,
  ) {
    super(tapped, paths);
    this.watches = tapped.controllers
      .filter(({ unchecked }) => unchecked === undefined)
      .map((controller) => new ContractWatch(controller, periodPs, listener.findings));
  }

  override set(input: PortBit, level: Level): void {
    super.set(input, level);
    this.settledAt = -1;
  }

  read(output: PortBit): Level | undefined {
    const place = this.tapped.outputs.get(output);
    return place && (((this.now(place[0]) >>> place[1]) & 1) as Level);
  }

  states(): FsmState[] {
    return stateSignals(this.tapped.module).map((signal) => {
      const value = this.now(signal);
      return { name: signal.path.join('.'), state: signal.labels?.[value] ?? String(value) };
    });
  }

  controllers(): InnerController[] {
    const others = this.tapped.controllers.filter(({ unchecked }) => unchecked !== undefined);
    return [
      ...this.watches.map(({ summary }) => summary),
      ...others.map(({ instance, unchecked }) => ({ instance, operations: 0, unchecked })),
    ];
  }

  fork(): Trial {
    return this.trial(this.values.slice());
  }

  protected drain(log: Int32Array, cycles: number): void {
    const { watches, cycle: origin } = this;
    const stride = 1 + this.tapped.watch.length;
    const end = log[LOG_END] ?? 0;
    watches.forEach((watch, index) => {
      const offset = 2 + index * WORDS_EACH;
      for (let row = LOG_ROWS; row < end; row += stride)
        watch.row(origin + (log[row] ?? 0), log, row + offset);
      watch.judgeUpTo(origin + cycles);
    });
    let kept = watches.length > 0 ? LOG_ROWS : end;
    for (let row = kept; row < end; row += stride) {
      log[kept++] = log[row] ?? 0;
      log[kept++] = log[row + 1] ?? 0;
    }
    this.listener.taps(log, LOG_ROWS, kept, origin);
  }

  private now(signal: Signal): number {
    if (this.settledAt !== this.cycle) this.program.settle(this.values);
    this.settledAt = this.cycle;
    return this.program.read(this.values, signal);
  }
}

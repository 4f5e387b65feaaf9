import { Bank } from '../../rtl/analysis/memories.js';
import { Terms } from '../../rtl/analysis/terms.js';
import type { Expr } from '../../rtl/language/expr.js';
import { nodesOf } from '../../rtl/language/netlist.js';
import { isSignal } from '../../rtl/language/print.js';
import type { RunSpec } from './path.js';
import type { Program } from './program.js';
import { moving, steady, steadyFor, trendOf, type Trend } from './trend.js';

/**
 * A loop of `period` cycles that moves each flip-flop by a constant step, and does nothing else:
 * no watched signal or word of memory changes, and nothing stops the run.
 */
export interface Wait {
  readonly period: number;
  /** How often it is sure to be taken, while the inputs are held. */
  readonly rounds: number;
  readonly flipFlops: readonly Trend[];
  readonly watched: readonly number[];
}

const UNSET = steady(0);

/** Evaluates the cycles of a loop once, on trends in place of values, to see how long it lasts. */
export class WaitProver {
  private readonly nodes: readonly { readonly node: Expr; readonly args: readonly number[] }[];
  /** Places among the nodes. */
  private readonly stored: readonly number[];
  private readonly next: readonly number[];
  private readonly watched: readonly number[];
  private readonly stops: readonly number[];
  private readonly writes: readonly { readonly bank: Bank; readonly port: readonly number[] }[];

  constructor(
    private readonly program: Program,
    { watch, until, trap }: RunSpec,
  ) {
    const { circuit } = program;
    const expand = new Terms().expand(circuit, () => undefined);
    const places = new Map<Expr, number>();
    const placeOf = (expr: Expr): number => {
      const term = expand(expr);
      for (const node of nodesOf([term], places)) places.set(node, places.size);
      return places.get(term) ?? 0;
    };
    this.stored = circuit.flipFlops.map(({ stored }) => placeOf(stored));
    this.next = circuit.flipFlops.map(({ next }) => placeOf(next));
    this.watched = watch.map(placeOf);
    this.stops = [until, trap].flatMap((signal) => (signal ? placeOf(signal) : []));
    this.writes = circuit.writes.map(({ bank, when, address, value }) => ({
      bank,
      port: [when, address, value].map(placeOf),
    }));
    this.nodes = [...places.keys()]
      .map((node) => ({ node, args: node.args.map((arg) => places.get(arg) ?? 0) }))
      .slice(this.stored.length);
  }

  /** The wait that begins at `values`, if the flip-flops go on as they did since `before`. */
  prove(values: Int32Array, before: readonly number[], period: number): Wait | undefined {
    const { program } = this;
    const flipFlops = program.circuit.flipFlops.map(({ stored }, at) => {
      const value = program.read(values, stored);
      return moving(value, value - (before[at] ?? 0), stored.width);
    });
    let trends = flipFlops;
    let rounds = Infinity;
    let watched: number[] | undefined;
    const trendAt = (place: number): Trend => trends[place] ?? UNSET;
    const demand = (trend: Trend, level: number): void => {
      rounds = Math.min(rounds, trend.value === level ? steadyFor(trend) : 0);
    };

    for (let cycle = 0; cycle < period && rounds > 1; cycle++) {
      trends = trends.slice();
      for (const { node, args } of this.nodes)
        trends.push(this.evaluate(node, args.map(trendAt), values));
      const levels = (watched ??= this.watched.map((place) => trendAt(place).value));
      this.watched.forEach((place, at) => demand(trendAt(place), levels[at] ?? 0));
      for (const place of this.stops) demand(trendAt(place), 0);
      for (const { bank, port } of this.writes) {
        const [when = UNSET, address = UNSET, value = UNSET] = port.map(trendAt);
        if (when.value === 0) {
          demand(when, 0);
        } else {
          demand(address, address.value);
          demand(value, this.word(values, bank, address.value));
        }
      }
      trends = this.next.map(trendAt);
    }
    // By induction: each round must leave what the next was taken to begin with.
    flipFlops.forEach(({ value, step }, at) => {
      const after = trendAt(at);
      const size = 2 ** (program.circuit.flipFlops[at]?.stored.width ?? 0);
      const follows = after.step === step && after.value === (value + step + size) % size;
      rounds = Math.min(rounds, follows ? after.rounds : 0);
    });
    return watched && rounds > 1 ? { period, rounds, flipFlops, watched } : undefined;
  }

  private evaluate(node: Expr, args: readonly Trend[], values: Int32Array): Trend {
    if (node.op === 'constant') return steady(node.param);
    if (node instanceof Bank) return UNSET;
    if (isSignal(node)) return steady(this.program.read(values, node));
    const bank = node.args[0];
    if (!(bank instanceof Bank)) return trendOf(node, args);
    const address = args[1] ?? UNSET;
    return steady(this.word(values, bank, address.value), steadyFor(address));
  }

  private word(values: Int32Array, bank: Bank, address: number): number {
    if (bank.isConstant) return bank.initial[address] ?? 0;
    return address < bank.depth ? (values[this.program.slot(bank) + address] ?? 0) >>> 0 : 0;
  }
}

import type { Signal } from '../../rtl/language/expr.js';
import { findSignal, type Netlist } from '../../rtl/language/netlist.js';
import type { SignalInfo, TraceSink } from '../../waves/trace.js';
import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import { LOG_END, LOG_ROWS } from './log.js';

export function signalNamed(netlist: Pick<Netlist, 'name' | 'signals'>, name: string): Signal {
  const signal = findSignal(netlist, name);
  if (signal) return signal;
  const names = netlist.signals.map((known) => known.name);
  throw new InputError(
    `${netlist.name} has no signal "${name}".${didYouMean(name, names)} It has ${names.join(', ')}.`,
  );
}

export function describeSignal({ name, width, labels }: Signal): SignalInfo {
  return { name, width, labels };
}

/** Turns the rows of a log into single changes. */
export class Probe {
  private readonly levels: Float64Array;

  constructor(
    watched: number,
    private readonly sink: TraceSink,
    private readonly periodPs: number,
  ) {
    this.levels = new Float64Array(watched).fill(-1);
  }

  drain(log: Int32Array, firstCycle: number): void {
    const { levels, sink } = this;
    for (let row = LOG_ROWS; row < (log[LOG_END] ?? 0); row += levels.length + 1) {
      const timePs = (firstCycle + (log[row] ?? 0)) * this.periodPs;
      for (let signal = 0; signal < levels.length; signal++) {
        const level = (log[row + 1 + signal] ?? 0) >>> 0;
        if (level === levels[signal]) continue;
        levels[signal] = level;
        sink.change(timePs, signal, level);
      }
    }
  }
}

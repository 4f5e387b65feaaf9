import type { Signal } from '../../../rtl/index.js';
import type { SignalInfo } from '../../../waves/trace.js';
import { VcdWriter } from '../../../waves/vcd-writer.js';
import { PathMap, Probe, Program } from '../../engine/index.js';
import type { Driven } from '../backend.js';
import type { PortBit } from '../wiring/ports.js';
import type { Wiring } from '../wiring/wiring.js';
import { stateSignals } from './backend.js';
import { NetlistRun } from './run.js';
import type { Tapped } from './tapped.js';

interface Lane extends SignalInfo {
  /** A signal of the netlist for each bit, and the place in it, or else the one signal that it is. */
  readonly parts: readonly (readonly [Signal, number] | undefined)[] | Signal;
}

/**
 * Dumps the ports that the board uses, and the state of each FSM. The clock and the counters are
 * left out: with them, a second of waiting would take gigabytes.
 */
export function traceOf(
  tapped: Tapped,
  wiring: Wiring,
  { periodPs, scope }: { periodPs: number; scope: string },
  write: (chunk: string) => void,
): Driven {
  const placeOf = (bit: PortBit): readonly [Signal, number] | undefined => {
    const input = tapped.inputs.get(bit);
    return input ? [input, 0] : tapped.outputs.get(bit);
  };
  const pinned = new Set([...wiring.panel.values()].flat());
  const ports = [
    ...[...wiring.panel].map(([name, bits]) => ({ name, bits })),
    ...wiring.ports.filter(({ bits }) => bits.some((bit) => !pinned.has(bit) && placeOf(bit))),
  ];
  const lanes: Lane[] = [
    ...ports.map(({ name, bits }) => ({ name, width: bits.length, parts: bits.map(placeOf) })),
    ...stateSignals(tapped.module).map((signal) => {
      const { path, width, labels } = signal;
      return { name: path.join('.'), width, labels, parts: signal };
    }),
  ];
  const sources = ({ parts }: Lane): Signal[] =>
    'length' in parts ? parts.flatMap((part) => part?.[0] ?? []) : [parts];
  const watch = [...new Set(lanes.flatMap(sources))];
  const users = watch.map((signal) =>
    [...lanes.entries()].filter(([, lane]) => sources(lane).includes(signal)),
  );
  const levels = new Map<Signal, number>();
  const levelOf = ({ parts }: Lane): number | string => {
    if (!('length' in parts)) return levels.get(parts) ?? 0;
    return parts.reduce(
      (text, part) => (part ? ((levels.get(part[0]) ?? 0) >>> part[1]) & 1 : 'z').toString() + text,
      '',
    );
  };
  // `check` needs a chip select, even where the design has none.
  const tied = wiring.panel.has('LCD_CS_N') ? [] : [{ name: 'LCD_CS_N', width: 1 }];
  const writer = new VcdWriter([...lanes, ...tied], write, { scope });
  if (tied.length > 0) writer.change(0, lanes.length, 0);
  const change = (timePs: number, at: number, level: number | string): void => {
    levels.set(watch[at] as Signal, Number(level));
    for (const [index, lane] of users[at] ?? []) writer.change(timePs, index, levelOf(lane));
  };
  const probe = new Probe(watch.length, { change }, periodPs);

  return new (class extends NetlistRun {
    close(): void {
      writer.finish(this.cycle * periodPs);
    }

    protected drain(log: Int32Array): void {
      probe.drain(log, this.cycle);
    }
  })(tapped, new PathMap(Program.of(tapped.module), { watch }));
}

import type { Expr, Signal } from '../language/expr.js';
import { nodesOf, signalsIn, type Netlist } from '../language/netlist.js';
import { isSignal } from '../language/print.js';
import { asWritten } from './as-written.js';
import { keyOf, PartList, type Part, type Pin } from './parts.js';

export interface Wire {
  /** `wire-WORD-2-RXCOL` brings RXCOL to input 2 of WORD. It is also an id in the SVG. */
  readonly id: string;
  readonly signal: Signal;
  readonly from: Part;
  readonly to: Part;
  /** Absent at an output port. */
  readonly pin?: Pin;
  /** Of the bits that are used, where that is one slice. */
  readonly width: number;
}

export interface DatapathModel {
  readonly name: string;
  readonly parts: readonly Part[];
  readonly wires: readonly Wire[];
  /** What state machines tell the parts, and what they are told. Both go by name, not by wire. */
  readonly control: ReadonlySet<string>;
  readonly status: ReadonlySet<string>;
}

/** What a datapath diagram shows, with no layout. */
export function datapathModel(netlist: Netlist): DatapathModel {
  const design = asWritten(netlist);
  const inner = new PartList(design).parts;
  const inputs = design.inputs.map((signal) => port('input', signal));
  const drivers = new Map(
    [...inputs, ...inner].flatMap((part) => part.outputs.map((signal) => [signal, part] as const)),
  );
  const copies = copiedPorts(design);
  const outputs = new Map(design.outputs.map((signal) => [signal, port('output', signal)]));
  const source = (signal: Signal): Signal => {
    const copied = copies.get(signal);
    return copied ? source(copied) : signal;
  };

  const wires: Wire[] = [];
  const control = new Set<string>();
  const status = new Set<string>();
  for (const to of inner) {
    for (const pin of to.pins) {
      for (const read of signalsIn([pin.value])) {
        const signal = source(read);
        const from = drivers.get(signal);
        if (from === undefined || from === to) continue;
        if (from.kind === 'control') control.add(read.name);
        else if (to.kind === 'control' && from.kind !== 'input') status.add(read.name);
        else {
          const id = `${pin.id.replace('pin', 'wire')}-${keyOf(read.name)}`;
          wires.push({ id, signal, from, to, pin, width: bitsUsed(read, pin.value) });
        }
      }
    }
  }
  for (const [output, to] of outputs) {
    const signal = source(output);
    const from = drivers.get(signal);
    if (from)
      wires.push({ id: `wire-${keyOf(output.name)}`, signal, from, to, width: signal.width });
  }
  const parts = [...inputs, ...inner, ...outputs.values()];
  return { name: design.name, parts, wires, control, status };
}

function port(kind: 'input' | 'output', signal: Signal): Part {
  const { name } = signal;
  return { id: `port-${keyOf(name)}`, kind, name, scope: [], pins: [], outputs: [signal] };
}

/** Outputs that only repeat another signal need a wire and no box. */
function copiedPorts({ statements, outputs }: Netlist): Map<Signal, Signal> {
  return new Map(
    statements.flatMap((s) =>
      s.kind === 'assignment' && isSignal(s.value) && outputs.includes(s.target)
        ? [[s.target, s.value] as const]
        : [],
    ),
  );
}

function bitsUsed(signal: Signal, value: Expr): number {
  const [only, ...others] = nodesOf([value]).filter(({ args }) => args.includes(signal));
  return only?.op === 'slice' && others.length === 0 ? only.width : signal.width;
}

import type { DatapathModel, Wire } from './datapath-model.js';
import {
  attributes,
  block,
  centred,
  cluster,
  coloured,
  digraph,
  html,
  INK,
  node,
  quote,
} from './dot.js';
import { listedOutputs, partBox } from './part-box.js';
import { keyOf, type Part } from './parts.js';

export function datapathDot(model: DatapathModel): string {
  const box = (part: Part): string => node(part.id, partBox(part, model));
  const ports = (kind: Part['kind'], rank: string): string[] =>
    block('subgraph', [`rank=${rank}`, ...model.parts.filter((p) => p.kind === kind).map(box)]);
  const inner = model.parts.filter(({ kind }) => kind !== 'input' && kind !== 'output');
  const feedback = feedbackOf(model.wires);
  const layout = { rankdir: 'LR', newrank: 'true', nodesep: 0.2, ranksep: 0.5 };
  return digraph(model.name, { id: 'datapath', label: centred(legendOf(model), 1), ...layout }, [
    ...ports('input', 'source'),
    ...framed(inner, [], box),
    ...ports('output', 'sink'),
    ...model.wires.flatMap((wire) => (feedback.has(wire) ? stub(wire) : edge(wire, tailOf(wire)))),
  ]);
}

/** The parts that lie in `scope`, with a frame round each nested module. */
function framed(parts: readonly Part[], scope: string[], box: (part: Part) => string): string[] {
  const inside = (name: string | undefined): Part[] =>
    parts.filter((part) => part.scope[scope.length] === name);
  const instances = new Set(parts.flatMap((part) => part.scope[scope.length] ?? []));
  return [
    ...inside(undefined).map(box),
    ...[...instances].flatMap((name) => {
      const path = [...scope, name];
      return cluster(`instance-${path.join('-')}`, name, framed(inside(name), path, box));
    }),
  ];
}

/** The wires from registers that close a loop. Without them everything runs from left to right. */
function feedbackOf(wires: readonly Wire[]): Set<Wire> {
  const isStored = ({ from }: Wire): boolean => isRegister(from);
  const readers = new Map<Part, Set<Part>>();
  const leadsBack = ({ from, to }: Wire): boolean => {
    const reached = new Set([to]);
    for (const part of reached) readers.get(part)?.forEach((reader) => reached.add(reader));
    return reached.has(from);
  };
  const feedback = new Set<Wire>();
  for (const wire of [...wires.filter((w) => !isStored(w)), ...wires.filter(isStored)]) {
    if (isStored(wire) && leadsBack(wire)) feedback.add(wire);
    else readers.set(wire.from, (readers.get(wire.from) ?? new Set<Part>()).add(wire.to));
  }
  return feedback;
}

function isRegister({ kind }: Part): boolean {
  return kind === 'register' || kind === 'counter';
}

/** Graphviz would lead a wire backwards through the boxes, so it starts afresh from its name. */
function stub(wire: Wire): string[] {
  const id = `${wire.id}-name`;
  const label = centred([html(wire.signal.name)], 2);
  return [node(id, { shape: 'plain', label }), edge(wire, `${quote(id)}:e`)];
}

function tailOf({ signal, from }: Wire): string {
  const row = listedOutputs(from).includes(signal.name) ? `out-${keyOf(signal.name)}` : 'out';
  return `${quote(from.id)}${from.kind === 'input' ? '' : `:${quote(row)}`}:e`;
}

function edge({ id, from, to, pin, width }: Wire, tail: string): string {
  const head = `${quote(to.id)}${pin ? `:${quote(pin.id)}` : ''}:w`;
  return `${tail} -> ${head} ${attributes({
    id,
    label: width > 1 ? centred([`${width}`], 3) : undefined,
    penwidth: width > 1 ? 1.8 : undefined,
    weight: from.kind === 'input' ? 4 : undefined,
    style: pin?.steers ? 'dashed' : undefined,
  })}`;
}

function legendOf({ control, status, parts }: DatapathModel): string[] {
  const lines = [
    control.size > 0 && `${coloured(INK.control, 'Blue')} names come from a state machine.`,
    status.size > 0 && `${coloured(INK.status, 'Brown')} names go to one.`,
    'A number on a wire is its width in bits.',
  ];
  const clocked =
    'CLK and RESET_L are not drawn. Registers reset to 0 unless marked, and a higher condition wins.';
  const hasRegisters = parts.some(isRegister);
  return [' ', lines.filter(Boolean).join(' '), ...(hasRegisters ? [clocked] : [])];
}

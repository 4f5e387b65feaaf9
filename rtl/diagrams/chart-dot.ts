import { RESET_NAME } from '../language/netlist.js';
import { noMachineNote } from './chart-model.js';
import type { ChartMachine, ChartModel, ChartState, ChartTransition } from './chart-model.js';
import { attributes, cell, centred, cluster, coloured, digraph, element, html } from './dot.js';
import { INK, node, quote, table, type Attributes } from './dot.js';

const LEGEND = [
  ' ',
  'A state sets the signals it lists to 1, or to 0 where marked.',
  'Of numbered conditions, the first that holds is taken.',
];

export function chartDot(chart: ChartModel): string {
  const { name, machines } = chart;
  const isClocked = machines.some(({ states }) =>
    states.some(({ asserts }) => asserts.join().includes('←')),
  );
  const legend = isClocked
    ? [...LEGEND, 'After ← is what a register holds from the next clock on.']
    : LEGEND;
  const label = centred(machines.length > 0 ? legend : [html(noMachineNote(chart))], 1);
  const lines = machines.flatMap((machine) =>
    machines.length > 1 ? cluster(machine.id, machine.name, linesOf(machine)) : linesOf(machine),
  );
  return digraph(name, { id: 'state-chart', label, nodesep: 0.35, ranksep: 0.3 }, lines);
}

function linesOf({ name, states, ignoresReset }: ChartMachine): string[] {
  const reset = `reset-${name}`;
  const levels = levelsOf(states);
  const arrowsOf = (state: ChartState): string[] =>
    state.transitions.flatMap(({ arrow: id, to }, index) => {
      const sharing = state.transitions.filter(({ arrow }) => arrow === id);
      if (sharing[0] !== state.transitions[index]) return [];
      const label = labelOf(sharing);
      if (to === state.id) return loop(id, to, label);
      // The sides of the reset state are left to the arrows that return to it.
      const tailport = state === states[0] ? 's' : undefined;
      if (state.unreachable) return edge(state.id, to, { id, label, style: 'dashed' });
      // A way back is written from its far end, so that the chart reads downwards from reset.
      return (levels.get(to) ?? 0) < (levels.get(state.id) ?? 0)
        ? edge(to, state.id, { id, label, dir: 'back' })
        : edge(state.id, to, { id, label, weight: 4, tailport });
    });
  return [
    node(reset, {
      shape: 'plain',
      label: centred([ignoresReset ? 'power-up' : `${RESET_NAME} = 0`], 3),
      fontsize: 10,
    }),
    ...states.map(stateNode),
    edge(reset, states[0]?.id ?? '', { id: `arrow-${name}`, weight: 8 }),
    ...states.flatMap(arrowsOf),
  ];
}

function edge(from: string, to: string, look: Attributes): string {
  return `${quote(from)} -> ${quote(to)} ${attributes(look)}`;
}

/** Graphviz leads other arrows through a loop's own label, but round a node. */
function loop(id: string, state: string, label: Attributes[string]): string[] {
  if (label === undefined) return [edge(state, state, { id })];
  const turn = `${id}-turn`;
  return [
    node(turn, { label, shape: 'box', color: INK.frame, fontsize: 10, margin: 0, height: 0 }),
    // The blank label makes Graphviz keep room for each of the two halves.
    edge(turn, state, { id: `${id}-out`, dir: 'none', label: ' '.repeat(8) }),
    edge(turn, state, { id, weight: 8 }),
  ];
}

/** How far down each state belongs: its fewest clocks from reset, unless it is on a way back. */
function levelsOf(states: readonly ChartState[]): Map<string, number> {
  const byId = new Map(states.map((state) => [state.id, state]));
  const levels = new Map(states.slice(0, 1).map(({ id }) => [id, 0]));
  for (const [id, level] of levels) {
    for (const { to } of byId.get(id)?.transitions ?? []) {
      if (!levels.has(to)) levels.set(to, level + 1);
    }
  }
  // The last state of an inner loop goes beside that loop, so that its arrows cross no others.
  const raised = states.flatMap(({ id, transitions: [only, ...others] }) => {
    const target = only && others.length === 0 ? (levels.get(only.to) ?? 0) : 0;
    return target > 0 && target + 2 < (levels.get(id) ?? 0) ? [[id, target + 0.5] as const] : [];
  });
  return new Map([...levels, ...raised]);
}

function stateNode({ id, name, asserts, unreachable }: ChartState, index: number): string {
  const signals = asserts.map((signal) => coloured(INK.control, html(signal), 10));
  const note = unreachable ? [coloured(INK.faint, 'unreachable', 10)] : [];
  return node(id, {
    label: centred([`<B>${html(name)}</B>`, ...note, ...signals], 1),
    shape: 'box',
    style: unreachable ? 'rounded,dashed' : 'rounded,filled',
    fillcolor: '#f3f6fa',
    height: 0.35,
    penwidth: index === 0 ? 2.5 : undefined,
  });
}

function labelOf(transitions: readonly ChartTransition[]): Attributes[string] {
  const rows = transitions.flatMap(({ id, label }) =>
    label ? cell(html(label), element(id)) : [],
  );
  return rows.length > 0 ? table(rows, 3) : undefined;
}

import type { Netlist } from '../language/netlist.js';
import { chartModel, noMachineNote, type ChartMachine, type ChartState } from './chart-model.js';
import { formula } from './formula.js';

/** Each state machine of a design as a Markdown table: its states, what they assert, what follows. */
export function stateTable(design: Netlist): string {
  const chart = chartModel(design);
  if (chart.machines.length === 0) return `${escape(noMachineNote(chart))}\n`;
  const heading = ({ name }: ChartMachine): string =>
    chart.machines.length > 1 ? `### ${escape(name)}\n\n` : '';
  return chart.machines.map((machine) => heading(machine) + tableOf(machine)).join('\n');
}

function tableOf({ states, ignoresReset }: ChartMachine): string {
  const header = ['State', 'Asserts', 'Next'];
  const noteOn = ({ unreachable }: ChartState, index: number): string =>
    index === 0 ? ` (${ignoresReset ? 'power-up' : 'reset'})` : unreachable ? ' (unreachable)' : '';
  const rows = states.map((state, index) =>
    [state.name + noteOn(state, index), state.asserts.join(', '), nextOf(state)].map(escape),
  );
  const widths = header.map((title, at) =>
    Math.max(title.length, ...rows.map((row) => row[at]?.length ?? 0)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |\n`;
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('');
}

function nextOf({ transitions }: ChartState): string {
  return transitions
    .map(({ when, toName }) => (when ? `if ${formula(when)}: ${toName}` : toName))
    .join('; else ');
}

/** Underscores at either end of a name would make it italic; those inside it do not. */
function escape(text: string): string {
  return text.replace(/\b_+|_+\b/g, (run) => '\\_'.repeat(run.length));
}

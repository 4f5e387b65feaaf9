import type { Viz } from '@viz-js/viz';
import type { Netlist } from '../../rtl/language/netlist.js';
import { chartDot } from '../../rtl/diagrams/chart-dot.js';
import { chartModel } from '../../rtl/diagrams/chart-model.js';
import { datapathDot } from '../../rtl/diagrams/datapath-dot.js';
import { datapathModel } from '../../rtl/diagrams/datapath-model.js';
import { FONT } from '../../rtl/diagrams/dot.js';
import { InputError } from '../input-error.js';

/** Layout cannot be interrupted, and its time grows much faster than the graph. */
const PICTURE_LIMITS = { transitions: 200, parts: 150, pins: 600, wires: 200 } as const;

let graphviz: Promise<Viz> | undefined;

/** Every state machine of a design, as SVG. */
export async function stateChart(design: Netlist): Promise<string> {
  const chart = chartModel(design);
  const states = chart.machines.flatMap((machine) => machine.states);
  checkSize(design, 'transitions', states.flatMap(({ transitions }) => transitions).length);
  return dotToSvg(chartDot(chart));
}

/** The ports, parts and wires of a design, as SVG. */
export async function datapathDiagram(design: Netlist): Promise<string> {
  const model = datapathModel(design);
  checkSize(design, 'parts', model.parts.length);
  checkSize(design, 'pins', model.parts.flatMap(({ pins }) => pins).length);
  checkSize(design, 'wires', model.wires.length);
  return dotToSvg(datapathDot(model));
}

function checkSize({ name }: Netlist, what: keyof typeof PICTURE_LIMITS, count: number): void {
  if (count <= PICTURE_LIMITS[what]) return;
  throw new InputError(
    `${name} has ${count} ${what}, and a picture holds at most ${PICTURE_LIMITS[what]}. ` +
      'Draw one of its modules, or export a .dot file, which has no limit.',
  );
}

/** Lays out a graph. The SVG has no prologue, so it can also stand inside a page. */
export async function dotToSvg(dot: string): Promise<string> {
  graphviz ??= import('@viz-js/viz').then((viz) => viz.instance());
  const svg = render(await graphviz, dot);
  return (
    svg
      .slice(svg.indexOf('<svg'))
      .replace(/<!--[^]*?-->\n?|<title>[^<]*<\/title>\n?|<\/?a\b[^>]*>\n?/g, '')
      .replaceAll('&#45;', '-')
      // Graphviz puts `a_` before the id of a table's cell.
      .replaceAll('<g id="a_', '<g id="')
      // Verdana has nearly the same widths, and other sans-serif fonts are narrower.
      .replaceAll(`font-family="${FONT}"`, `font-family="${FONT},Verdana,sans-serif"`)
  );
}

/** Graphviz leaves out an edge for which it finds no curve, so straight lines are the fallback. */
function render(viz: Viz, dot: string): string {
  for (const splines of ['spline', 'polyline', 'line']) {
    const { output, errors } = viz.render(dot, { format: 'svg', graphAttributes: { splines } });
    if (output !== undefined && !errors.some(({ level }) => level === 'error')) return output;
  }
  throw new InputError('Graphviz cannot lay this design out. Draw one of its modules.');
}

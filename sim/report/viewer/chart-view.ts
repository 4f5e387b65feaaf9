import type { Expr, Module } from '../../../rtl/index.js';
import { chartModel } from '../../../rtl/diagrams/chart-model.js';
import { setText } from './dom.js';
import type { DrawingPane } from './drawing-pane.js';

/** Marks each machine's state, and the transition that the next clock edge takes. */
export function showChart(pane: DrawingPane, design: Module, value: (expr: Expr) => number): void {
  const targets = design.statements
    .filter(({ kind }) => kind === 'fsm')
    .map(({ target }) => target);
  const inReset = value(design.reset) === 0;
  const shown = chartModel(design).machines.flatMap(({ name, states }, at) => {
    const state = targets[at] && states[value(targets[at])];
    if (!state) return [];
    if (inReset) return { ids: [state.id, `arrow-${name}`], caption: `${state.name}, in reset` };
    const taken = state.transitions.find(({ when }) => when === undefined || value(when) !== 0);
    if (!taken) return { ids: [state.id], caption: state.name };
    return {
      ids: [state.id, taken.id, taken.arrow, `${taken.arrow}-out`],
      caption: `${state.name} → ${taken.toName}`,
    };
  });
  const marked = shown.flatMap(({ ids }) => ids).map((id) => pane.find(id));
  pane.mark(marked);
  pane.follow(marked[0]);
  setText('chart-caption', shown.map(({ caption }) => caption).join(', '));
}

import type { Expr, Module } from '../../../rtl/index.js';
import { readsMemory } from '../../../rtl/analysis/logic.js';
import { machinesOf } from '../../../rtl/analysis/machines.js';
import { chartModel } from '../../../rtl/diagrams/chart-model.js';
import { setText } from './dom.js';
import type { DrawingPane } from './drawing-pane.js';

/** Marks each machine's state, and the transition that the next clock edge takes. */
export function showChart(pane: DrawingPane, design: Module, value: (expr: Expr) => number): void {
  const places = machinesOf(design).map(({ target, states }) =>
    states.findIndex(({ code }) => code === value(target)),
  );
  const inReset = value(design.reset) === 0;
  const shown = chartModel(design).machines.flatMap(({ name, states, ignoresReset }, at) => {
    const state = states[places[at] ?? -1];
    if (!state) return [];
    if (inReset && !ignoresReset)
      return { ids: [state.id, `arrow-${name}`], caption: `${state.name}, in reset` };
    const taken = state.transitions.find(
      ({ when }) => !when || readsMemory(when) || value(when) !== 0,
    );
    if (!taken || (taken.when && readsMemory(taken.when)))
      return { ids: [state.id], caption: state.name };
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

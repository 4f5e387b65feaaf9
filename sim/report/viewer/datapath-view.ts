import type { Expr, Module, Signal } from '../../../rtl/index.js';
import { readsMemory } from '../../../rtl/analysis/logic.js';
import { machinesOf, nameOfState } from '../../../rtl/analysis/machines.js';
import { signalsIn } from '../../../rtl/language/netlist.js';
import { datapathModel, type DatapathModel } from '../../../rtl/diagrams/datapath-model.js';
import type { Part, Pin } from '../../../rtl/diagrams/parts.js';
import { hex } from '../../format.js';
import type { DrawingPane } from './drawing-pane.js';

type Value = (expr: Expr) => number;

/** Writes each part's value under its name, and marks the inputs and outputs that are in use. */
export class DatapathView {
  private readonly model: DatapathModel;
  private readonly signals: ReadonlySet<Signal>;

  constructor(
    private readonly pane: DrawingPane,
    readonly design: Module,
  ) {
    this.model = datapathModel(design);
    this.signals = new Set(design.signals);
  }

  show(value: Value): void {
    const { pane, model } = this;
    const pins = model.parts.flatMap((part) => this.pinInUse(part, value) ?? []);
    const wires = model.wires.filter(({ pin }) => pin && pins.includes(pin));
    pane.mark([
      ...[...pins, ...wires].map(({ id }) => pane.find(id)),
      ...model.parts.flatMap((part) => this.activeOutputs(part, value)),
    ]);
    for (const part of model.parts) this.writeValue(part, value);
  }

  /** The picture names some pieces of logic that are no signal of the design. */
  private isKnown(expr: Expr): boolean {
    return !readsMemory(expr) && signalsIn([expr]).every((signal) => this.signals.has(signal));
  }

  /** A mux's selected input, or the condition that a register obeys at the next edge. */
  private pinInUse({ kind, index, pins }: Part, value: Value): Pin | undefined {
    if (index && readsMemory(index)) return undefined;
    if (kind === 'mux' && index) return pins[Math.min(value(index), pins.length - 2)];
    const first = pins.find(
      (pin) => pin.steers && (!this.isKnown(pin.value) || value(pin.value) !== 0),
    );
    return first && this.isKnown(first.value) ? first : undefined;
  }

  private activeOutputs({ id, kind, outputs }: Part, value: Value): Element[] {
    if (kind !== 'control' && kind !== 'decoder') return [];
    const machine = machinesOf(this.design).find(({ target }) => target === outputs[0]);
    const driven = machine?.outputs ?? outputs.map((signal) => ({ signal, active: 1 }));
    const names = driven
      .filter(({ signal, active }) => value(signal) === active)
      .map(({ signal }) => signal.name);
    const labels = [...(this.pane.find(id)?.querySelectorAll('text') ?? [])];
    return labels.filter(({ textContent }) => names.includes(textContent));
  }

  /** The value takes the place of the caption, which is the only small text in a box. */
  private writeValue({ id, kind, outputs: [output] }: Part, value: Value): void {
    if (kind === 'decoder' || !output || !this.isKnown(output)) return;
    const box = this.pane.find(id);
    const label = box?.querySelector('text[font-size^="9"]');
    if (!box || !label) return;
    if (!label.classList.contains('value')) {
      const { x, width } = box.getBBox();
      label.classList.add('value');
      label.setAttribute('text-anchor', 'middle');
      label.setAttribute('x', String(x + width / 2));
      label.setAttribute('dy', '2');
    }
    const now = value(output);
    if (kind === 'control' || output.labels) label.textContent = nameOfState(output, now);
    else if (kind === 'counter' || output.width <= 4) label.textContent = String(now);
    else label.textContent = hex(now, Math.ceil(output.width / 4));
  }
}

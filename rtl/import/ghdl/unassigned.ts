import type { Gate } from './design.js';
import type { RawGate, RawModule, Wire } from './raw.js';

/** Bits that nothing assigns keep their initial value, but GHDL 2.0 makes them Z. */
export function keepInitial(mark: Gate, raw: RawGate, { gates }: RawModule): void {
  const driverOf = (wire?: Wire): RawGate | undefined =>
    gates.find(({ outputs }) => outputs[0]?.id === wire?.id);
  const joint = driverOf(raw.inputs[0]);
  if (!joint?.type.startsWith('$concat')) return;
  const isUnassigned = joint.inputs
    .toReversed()
    .flatMap((wire) => new Array<boolean>(wire.width).fill(driverOf(wire)?.type === '$const_Z'));
  const [bits = [], initial = []] = mark.inputs;
  mark.inputs[0] = bits.map((bit, at) => (isUnassigned[at] ? (initial[at] ?? bit) : bit));
}

import { machinesOf } from '../../rtl/analysis/machines.js';
import type { Signal } from '../../rtl/index.js';
import type { SignalInfo } from '../../waves/trace.js';
import { usualLanes } from '../diagrams/index.js';
import { describeSignal } from '../engine/index.js';
import { isHdl, type Design } from './design.js';

/** The ports and the state registers. A wire such as NEXT_STATE has state names too, but no lane. */
export function lanesOf(design: Design): SignalInfo[] {
  const states = isHdl(design) ? [] : machinesOf(design).map(({ target }) => target);
  const asState = (signal: Signal): SignalInfo => ({
    ...describeSignal(signal),
    labels: states.includes(signal) ? (signal.labels ?? []) : undefined,
  });
  return usualLanes(design.signals.map(states.length > 0 ? asState : describeSignal));
}

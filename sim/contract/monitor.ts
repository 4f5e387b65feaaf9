import { all, any, defineModule, not, type Module } from '../../rtl/index.js';
import { watchBus } from './bus.js';
import { MONITOR_INPUTS, type Check, type Context, type MonitorOptions } from './context.js';
import { watchEnding, watchIdle } from './handshake.js';
import { captureOperands } from './operands.js';
import { followOperation } from './operation.js';
import { watchPixels } from './pixels.js';
import { watchWords } from './words.js';

const MONITOR_OUTPUTS = {
  /** Some check fires in this cycle. */
  ALARM: 1,
  /** An operation is under way. */
  PENDING: 1,
  /** The operation ends with this cycle, or has been given up. */
  FINISHED: 1,
  /** The one assumption on the inputs: LCD_Init_Done does not fall during an operation. */
  ASSUMED: 1,
} as const;

export interface Monitor {
  readonly module: Module<typeof MONITOR_INPUTS, typeof MONITOR_OUTPUTS>;
  /** The module has a wire for each, by the check's name. */
  readonly checks: readonly Check[];
}

/**
 * The contract as a circuit. It is compiled into the simulation beside the design, so that one
 * statement of each rule judges every design.
 */
export function buildMonitor(options: MonitorOptions): Monitor {
  const checks: Check[] = [];
  const ports = { inputs: MONITOR_INPUTS, outputs: MONITOR_OUTPUTS };
  const module = defineModule('contract', ports, (m, io) => {
    const check = (spec: Check): void => {
      checks.push({ ...spec, when: m.define(spec.name, spec.when) });
    };
    const context: Context = { ...options, m, io, check };
    const { MOVED, GIVE_UP } = m.wires({ MOVED: 1, GIVE_UP: 1 });

    const bus = watchBus(context, MOVED);
    const operation = followOperation(context, bus.WORD_STARTS, GIVE_UP);
    const captured = captureOperands(context, operation, MOVED);
    watchWords(context, bus, operation, captured);
    const endless = watchPixels(context, bus, operation, captured);
    const stalled = watchEnding(context, bus, operation, captured);
    watchIdle(context, bus, operation);

    m.assign(GIVE_UP, any(endless, stalled));
    // With NUM_PIX = 0 a design may go on for ever and break no rule, but the bench has to know.
    check({ name: 'GIVEN_UP', port: 'NUM_PIX', when: GIVE_UP, givesUp: true, explain: () => '' });

    m.assign(io.ALARM, any(...checks.map(({ when }) => when)));
    m.assign(io.PENDING, operation.BUSY);
    m.assign(io.FINISHED, all(operation.BUSY, any(operation.DONE_STARTS, GIVE_UP)));
    m.assign(io.ASSUMED, any(not(operation.BUSY), io.LCD_Init_Done));
  });
  return { module, checks };
}

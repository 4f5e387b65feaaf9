import { all, any, defineModule, not, type Module } from '../../rtl/index.js';
import { watchBus } from './bus.js';
import { MONITOR_INPUTS, type Check, type Context, type MonitorOptions } from './context.js';
import { watchDone, watchIdle } from './handshake.js';
import { WAKING_HINT, watchInitDone } from './init-done.js';
import { captureOperands } from './operands.js';
import { followOperation } from './operation.js';
import { watchPixels } from './pixels.js';
import { watchProgress } from './progress.js';
import { CONTRACT_RULES, WAKING_CLOCKS } from './rules.js';
import { watchData } from './stable-data.js';
import { watchWords } from './words.js';

const MONITOR_OUTPUTS = {
  /** Some check fires in this cycle. */
  ALARM: 1,
  /** An operation is under way. */
  PENDING: 1,
  /** The operation ends with this cycle, with a DONE or without. */
  FINISHED: 1,
  /** It has been given up, and only a reset is sure to bring the design back. */
  GIVE_UP: 1,
  /** The inputs keep to `ASSUMPTION`. */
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
    const rules: Check[] = [];
    const context: Context = { ...options, m, io, check: (spec) => rules.push(spec) };
    const exits = { MISSED: m.wire('MISSED'), GIVE_UP: io.GIVE_UP };

    const bus = watchBus(context);
    const operation = followOperation(context, bus.WORD_STARTS, exits);
    const waking = watchInitDone(context, bus, operation);
    const captured = captureOperands(context, bus, operation);
    watchData(context, bus, operation);
    watchWords(context, bus, operation, captured);
    const pixels = watchPixels(context, bus, operation, captured);
    watchDone(context, bus, operation);
    watchProgress(context, bus, operation, { ...captured, ...pixels, ...waking }, exits);
    watchIdle(context, bus, operation);

    const check = (spec: Check): void => {
      checks.push({ ...spec, when: m.define(spec.name, spec.when) });
    };
    const abandoned = operation.due.is('ABANDONED');
    const lenient = any(abandoned, captured.aboutZero, waking.ADRIFT, waking.SERVES_OTHER);
    const JUDGING = m.define('JUDGING', not(lenient));
    for (const spec of rules) check({ ...spec, when: all(JUDGING, spec.when) });

    // Where the specification leaves the design free, what would be an error is a warning.
    // A check that needs the operands' history may be no error at all.
    const errors = rules.filter(
      ({ rule, provided }) => rule && CONTRACT_RULES[rule].severity === 'error' && !provided,
    );
    const BROKEN = m.define('BROKEN', all(not(abandoned), any(...errors.map(({ when }) => when))));
    const port = 'LCD_WR_N';
    check({
      name: 'ZERO_BREAKS_BUS',
      rule: 'contract/zero-count',
      port,
      when: all(captured.aboutZero, not(waking.ADRIFT), not(waking.SERVES_OTHER), BROKEN),
      explain: () =>
        'got a word or a DONE of the wrong shape in a draw of 0 pixels. That draw is unspecified, but the panel still sees the bus. End it at once, or send whole words.',
    });
    check({
      name: 'FALL_IGNORED',
      rule: 'contract/init-done',
      port,
      when: all(waking.ADRIFT, BROKEN),
      explain: () =>
        'got words or a DONE out of turn after LCD_Init_Done fell with no reset, expected none while it is low. On a board it falls only with a reset. Test it in the idle state itself.',
    });
    check({
      name: 'OVERTAKEN_WAKING',
      rule: 'contract/init-done',
      port,
      when: waking.SERVES_OTHER,
      explain: () =>
        `got the answer to a later request, expected that to one made in the first ${WAKING_CLOCKS} clocks with LCD_Init_Done high. ${WAKING_HINT}`,
    });
    // With NUM_PIX = 0 a design may go on for ever and break no rule, but the bench has to know.
    check({ name: 'GIVEN_UP', port, when: io.GIVE_UP, givesUp: true, explain: () => '' });

    const ends = any(operation.DONE_STARTS, exits.MISSED, io.GIVE_UP);
    m.assign(io.ALARM, any(...checks.map(({ when }) => when)));
    m.assign(io.PENDING, operation.BUSY);
    m.assign(io.FINISHED, all(operation.BUSY, ends));
    m.assign(io.ASSUMED, not(waking.FALLEN));
  });
  return { module, checks };
}

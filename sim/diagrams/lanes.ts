import type { SignalInfo, Trace } from '../../waves/trace.js';

const lanes = (group: string, ...names: string[]): [string, string][] =>
  names.map((name) => [name, group]);
const REQUEST = ['OP_SETCURSOR', 'XCOL', 'YROW', 'OP_DRAWCOLOUR', 'RGB', 'NUM_PIX'];
/** Words are named from these, so they are traced even when they are not shown. */
export const BUS_PORTS = ['LCD_CS_N', 'LCD_WR_N', 'LCD_RS', 'LCD_DATA'];

const BEFORE_STATE = new Map([
  ...lanes('Start', 'RESET_L', 'LCD_Init_Done'),
  ...lanes('Request', ...REQUEST),
]);
const AFTER_STATE = new Map([
  ...lanes('LCD bus', ...BUS_PORTS),
  ...lanes('Done', 'DONE_CURSOR', 'DONE_COLOUR'),
]);

/** Puts a signal in its group of an LCD_CTRL diagram. */
export function asLane(signal: SignalInfo): SignalInfo {
  const group = BEFORE_STATE.get(signal.name) ?? AFTER_STATE.get(signal.name);
  const isCount = /^NUM_?PIX$/.test(signal.name);
  return { ...signal, group, ...(isCount ? { radix: 'decimal' } : {}) };
}

/** The ports and the states among `available`, in the order in which they are drawn. */
export function usualLanes(available: readonly SignalInfo[]): SignalInfo[] {
  const named = (names: Iterable<string>): SignalInfo[] =>
    [...names].flatMap((name) => available.find((signal) => signal.name === name) ?? []);
  const states = available.filter(({ labels }) => labels);
  return [...named(BEFORE_STATE.keys()), ...states, ...named(AFTER_STATE.keys())].map(asLane);
}

/** Leaves out the lanes that would say nothing: a reset that stays high, an operation not used. */
export function tellingLanes({ signals }: Trace, keep: readonly string[]): string[] {
  const isEver = (name: string, level: number): boolean =>
    signals.some((signal) => signal.name === name && Array.from(signal.levels).includes(level));
  const cursor = isEver('OP_SETCURSOR', 1) || isEver('DONE_CURSOR', 1);
  const draw = isEver('OP_DRAWCOLOUR', 1) || isEver('DONE_COLOUR', 1);
  const dull = [
    ...['RESET_L', 'LCD_Init_Done'].filter((name) => !isEver(name, 0)),
    ...(draw && !cursor ? [...REQUEST.slice(0, 3), 'DONE_CURSOR'] : []),
    ...(cursor && !draw ? [...REQUEST.slice(3), 'DONE_COLOUR'] : []),
  ];
  return signals
    .map(({ name }) => name)
    .filter((name) => !dull.includes(name) || keep.includes(name));
}

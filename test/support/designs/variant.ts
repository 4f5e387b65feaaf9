import { counter, defineModule, ifElse, LCD_CTRL_PORTS, mux } from '../../../rtl/index.js';
import { not, otherwise, when } from '../../../rtl/index.js';
import type { CounterOptions, Module, ModuleBuilder, Operand } from '../../../rtl/index.js';
import type { Signal, Signals, StateSpec } from '../../../rtl/index.js';
import { CONTROL } from '../../../rtl/lcd-ctrl/datapath.js';

const ASSERTED = { ...CONTROL, STROBE: 1, CURSOR_ENDS: 1, DRAW_ENDS: 1 };
const STORED = { RXCOL: 8, RYROW: 9, RRGB: 16, NUMPIX: 17, QDAT: 3, RS: 1 };
const LOGIC = { ENDPIX: 1, DATA: 16 };

type Outputs = typeof LCD_CTRL_PORTS.outputs;
export type Wires = Signals<
  typeof LCD_CTRL_PORTS.inputs & Outputs & typeof ASSERTED & typeof STORED & typeof LOGIC
>;
export type Chart = Record<string, StateSpec<string>>;

/** How a design differs from the specification's. Whatever is not named stays as specified. */
export interface Changes {
  /** New states, new `asserts` or `next` for old ones, and `null` to delete one. */
  readonly states?: Record<string, Partial<StateSpec<string>> | null>;
  readonly registers?: Partial<Record<keyof typeof STORED, CounterOptions>>;
  /** Inputs of the 8-way mux, by number. */
  readonly words?: Record<number, Operand>;
  readonly logic?: Partial<Record<'ENDPIX' | keyof Outputs, Operand>>;
  /** Builds the control unit, where `m.fsm` is not wanted. */
  readonly machine?: (m: ModuleBuilder, chart: Chart) => void;
}
export type Change = (s: Wires, m: ModuleBuilder) => Changes;

/** The specification's LCD_CTRL as one flat module, with changes. */
export function variant(...changes: readonly Change[]): Module {
  return defineModule('lcd_ctrl', LCD_CTRL_PORTS, (m, io) => {
    const s: Wires = { ...io, ...m.wires(ASSERTED), ...m.wires(STORED), ...m.wires(LOGIC) };
    const layers = [specified, ...changes].map((change) => change(s, m));
    const signal = (name: string): Signal => s[name as keyof Wires];

    const chart = merge(layers.map(({ states }) => states)) as Chart;
    const machine = layers.findLast((layer) => layer.machine)?.machine;
    if (machine) machine(m, chart);
    else m.fsm('STATE', chart);
    const asserted = Object.values(chart).flatMap(({ asserts = [] }) => asserts);
    for (const control of Object.keys(ASSERTED).map(signal)) {
      if (!asserted.includes(control)) m.assign(control, 0);
    }

    for (const [name, options] of Object.entries(merge(layers.map((l) => l.registers)))) {
      const connected = Object.entries(options).filter(([, input]) => input !== undefined);
      counter(m, signal(name), Object.fromEntries(connected));
    }
    const words: Operand[] = Object.assign([], ...layers.map(({ words }) => words));
    m.assign(s.DATA, ifElse(s.CL_LCD_DATA, 0, mux(m, 'WORD', s.QDAT, words)));
    const logic: Record<string, Operand> = Object.assign({}, ...layers.map(({ logic }) => logic));
    for (const [name, value] of Object.entries(logic)) m.assign(signal(name), value);
  });
}

function merge(
  layers: readonly (Record<string, object | null> | undefined)[],
): Record<string, object> {
  const merged = new Map<string, object>();
  for (const [name, fields] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    if (fields) merged.set(name, { ...merged.get(name), ...fields });
    else merged.delete(name);
  }
  return Object.fromEntries(merged);
}

/** The ways out of E0. */
export const requests = (s: Wires) => [
  when(not(s.LCD_Init_Done), 'E0'),
  when(s.OP_SETCURSOR, 'E1'),
  when(s.OP_DRAWCOLOUR, 'E14'),
  otherwise('E0'),
];

const specified: Change = (s) => ({
  states: {
    E0: { asserts: [s.CL_LCD_DATA], next: requests(s) },
    E1: { asserts: [s.LD_CURSOR, s.CL_DAT, s.RSCOM, s.CL_LCD_DATA], next: 'E2' },
    E2: { asserts: [s.STROBE], next: 'E3' },
    E3: { next: 'E4' },
    E4: {
      next: [
        when(s.QDAT.eq(2), 'E12'),
        when(s.QDAT.eq(5), 'E11'),
        when(s.QDAT.eq(6), 'E5'),
        otherwise('E13'),
      ],
    },
    E5: { asserts: [s.RSDAT, s.INC_DAT], next: 'E6' },
    E6: { asserts: [s.STROBE], next: 'E7' },
    E7: { asserts: [s.DEC_PIX], next: 'E8' },
    E8: { next: 'E9' },
    E9: { next: [when(s.ENDPIX, 'E10'), otherwise('E6')] },
    E10: { asserts: [s.DRAW_ENDS], next: 'E0' },
    E11: { asserts: [s.CURSOR_ENDS], next: 'E0' },
    E12: { asserts: [s.RSCOM, s.INC_DAT], next: 'E2' },
    E13: { asserts: [s.RSDAT, s.INC_DAT], next: 'E2' },
    E14: { asserts: [s.LD_DRAW, s.LD_2C, s.RSCOM, s.CL_LCD_DATA], next: 'E2' },
  },
  registers: {
    RXCOL: { load: s.LD_CURSOR, data: s.XCOL },
    RYROW: { load: s.LD_CURSOR, data: s.YROW },
    RRGB: { load: s.LD_DRAW, data: s.RGB },
    NUMPIX: { load: s.LD_DRAW, data: s.NUM_PIX, down: s.DEC_PIX },
    QDAT: { clear: s.CL_DAT, load: s.LD_2C, data: 6, up: s.INC_DAT },
    RS: { clear: s.RSCOM, load: s.RSDAT, data: 1, reset: 1 },
  },
  words: {
    0: 0x2a,
    1: 0,
    2: s.RXCOL.zeroExtend(16),
    3: 0x2b,
    4: s.RYROW.bit(8).zeroExtend(16),
    5: s.RYROW.bits(7, 0).zeroExtend(16),
    6: 0x2c,
    7: s.RRGB,
  },
  logic: {
    ENDPIX: s.NUMPIX.eq(0),
    DONE_CURSOR: s.CURSOR_ENDS,
    DONE_COLOUR: s.DRAW_ENDS,
    LCD_CS_N: not(s.STROBE),
    LCD_WR_N: not(s.STROBE),
    LCD_RS: s.RS,
    LCD_DATA: s.DATA,
  },
});

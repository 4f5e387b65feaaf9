import { columns, indent, paragraphs, toText } from '../../rtl/export/layout.js';
import { Names, VHDL_SPELLING } from '../../rtl/export/names.js';
import { typeName, wholeValue } from '../../rtl/export/vhdl-code.js';
import { IEEE_CLAUSES } from '../../rtl/export/vhdl.js';
import { LCD_CTRL_PORTS } from '../../rtl/index.js';
import { CLOCK_NAME, RESET_NAME, type Netlist } from '../../rtl/language/netlist.js';
import {
  buildMonitor,
  MONITOR_INPUTS,
  PATIENCE_CLOCKS,
  WORD_CLOCKS,
  WORD_PS,
} from '../contract/index.js';
import { InputError } from '../input-error.js';
import { FULL_SCREEN, TOP_COUNT } from '../verify/index.js';
import { BOUNDARIES, CASES } from './cases.js';
import { checkerUnit } from './checker.js';
import { CLIENT, CLIENT_FUNCTIONS } from './client.js';
import { supportPackage } from './support-package.js';

const PERIOD_PS = WORD_PS / WORD_CLOCKS;
const INPUTS = { [CLOCK_NAME]: 1, [RESET_NAME]: 1, ...LCD_CTRL_PORTS.inputs };
const OUTPUTS = LCD_CTRL_PORTS.outputs;

/**
 * A self-checking VHDL-93 testbench for any entity with LCD_CTRL's ports. Of `design` only the name
 * is used, for the entity under test; by default that is `lcd_ctrl`.
 */
export function toTestbench(design?: Netlist): string {
  if (design) checkPorts(design);
  const entity = design ? new Names(design, VHDL_SPELLING).unit : 'lcd_ctrl';
  const bench = `${entity}_tb`;
  const clauses = [...IEEE_CLAUSES, `use work.${bench}_support.all;`];
  const monitor = buildMonitor({ periodPs: PERIOD_PS, patience: PATIENCE_CLOCKS });
  return toText(
    paragraphs([
      header(entity, bench),
      IEEE_CLAUSES,
      supportPackage(`${bench}_support`),
      ['-- The contract as a circuit. It follows the ports, and has a signal for each check.'],
      clauses,
      checkerUnit(`${bench}_checker`, monitor),
      ['-- The testbench itself.'],
      clauses,
      benchUnit(entity, bench),
    ]),
  );
}

function header(entity: string, bench: string): string[] {
  return `-- A self-checking testbench for ${entity}, in VHDL-93. It judges the design by its ports alone,
-- at 50 MHz, and ends by itself with PASS or FAIL. Compile the design, then this file, and run:
--
--   GHDL:      ghdl -r ${bench}
--   ModelSim:  vsim ${bench}, then run -all
--
-- For other entity or port names, search for "design_under_test :" and edit that one statement.`.split(
    '\n',
  );
}

function benchUnit(entity: string, bench: string): string[] {
  const seen = (name: string): string => (name in OUTPUTS ? `SEEN_${name}` : name);
  const toChecker = { ...INPUTS, ...MONITOR_INPUTS, FINISHED: 1, GIVE_UP: 1 };
  const signals = [
    ...Object.entries(OUTPUTS).map(([name, width]) => [`signal ${name}`, `: ${typeName(width)};`]),
    ...Object.entries(toChecker).map(([name, width]) => [
      `signal ${seen(name)}`,
      `: ${typeName(width)} := ${wholeValue(name.endsWith('_N') || name === 'NUM_PIX' ? 1 : 0, width)};`,
    ]),
    ['signal RESET_H', ': std_logic;'],
  ];
  const declarations = paragraphs([
    [`constant PERIOD : time := ${PERIOD_PS / 1000} ns;`],
    BOUNDARIES,
    columns(signals),
    CLIENT_FUNCTIONS,
  ]);
  const body = paragraphs([
    [
      "-- Your design's port names go on the left. One whose reset is active high takes RESET_H.",
      ...instance('design_under_test', entity, { ...INPUTS, ...OUTPUTS }, (name) => name),
    ],
    ['RESET_H <= not RESET_L;'],
    instance('checker', `${bench}_checker`, toChecker, seen),
    ['stimulus : process', ...indent(CLIENT), 'begin', ...indent(CASES), 'end process;'],
  ]);
  return paragraphs([
    [
      `entity ${bench} is`,
      '  generic (',
      '    -- The pixels of the long draw: a full screen. Fewer make a quicker, weaker test.',
      `    LONG_DRAW : integer range 1 to ${TOP_COUNT} := ${FULL_SCREEN};`,
      '    -- NUM_PIX = 0 is unspecified, and may stop the simulator. True tries it after the verdict.',
      '    ZERO_DRAW : boolean := false',
      '  );',
      'end entity;',
    ],
    [`architecture test of ${bench} is`],
    indent(declarations),
    ['begin'],
    indent(body),
    ['end architecture;'],
  ]);
}

function instance(
  label: string,
  entity: string,
  ports: object,
  actual: (port: string) => string,
): string[] {
  const rows = Object.keys(ports).map((port, at, all) => [
    port,
    `=> ${actual(port)}${at < all.length - 1 ? ',' : ''}`,
  ]);
  return [`${label} : entity work.${entity}`, '  port map (', ...indent(columns(rows), 2), '  );'];
}

function checkPorts(design: Netlist): void {
  for (const direction of ['inputs', 'outputs'] as const) {
    const wanted = new Map(Object.entries<number>(LCD_CTRL_PORTS[direction]));
    const present = new Map(design[direction].map(({ name, width }) => [name, width]));
    // An output too many is left open, but nothing would drive an input.
    const names = [...wanted.keys(), ...(direction === 'inputs' ? present.keys() : [])];
    const wrong = names.find((name) => wanted.get(name) !== present.get(name));
    if (wrong === undefined) continue;
    throw new InputError(
      `The testbench needs the ports of LCD_CTRL, but ${design.name} differs in ${wrong}. Use LCD_CTRL_PORTS.`,
    );
  }
}

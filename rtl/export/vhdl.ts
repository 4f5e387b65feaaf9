import type { Signal } from '../language/expr.js';
import {
  CLOCK_NAME,
  drivenBy,
  type Memory,
  type Netlist,
  type Statement,
} from '../language/netlist.js';
import { addressBits, initialWords } from './arithmetic.js';
import {
  columns,
  indent,
  paragraphs,
  printable,
  sectionsOf,
  toText,
  writeSections,
} from './layout.js';
import { simplify } from './simplify.js';
import { converted, typeName, wholeValue } from './vhdl-code.js';
import { VhdlExpressions } from './vhdl-expressions.js';
import { VHDL_FUNCTIONS, type VhdlFunction } from './vhdl-functions.js';
import { VhdlSignals } from './vhdl-signals.js';
import { VhdlStatements } from './vhdl-statements.js';

export const IEEE_CLAUSES = [
  'library ieee;',
  'use ieee.std_logic_1164.all;',
  'use ieee.numeric_std.all;',
];

/** The design as one entity and its architecture, valid as VHDL-93 and as VHDL-2008. */
export function toVhdl(design: Netlist): string {
  const header = [
    `-- The design ${printable(design.name)}, in VHDL-93 that is also valid VHDL-2008.`,
    '-- Registers follow the rising edge of CLK. RESET_L is asynchronous and active low.',
  ];
  return toText(paragraphs([header, IEEE_CLAUSES, vhdlUnit(design)]));
}

/** Entity and architecture. `more` gives further concurrent statements, which may read any signal. */
export function vhdlUnit(
  source: Netlist,
  more: (expressions: VhdlExpressions) => string[] = () => [],
): string[] {
  const design = simplify(source);
  const signals = new VhdlSignals(design);
  const expressions = new VhdlExpressions(signals);
  const writer = new VhdlStatements(signals, expressions);
  const sections = sectionsOf(design.statements);
  const body = paragraphs([
    writeSections(sections, '--', (statement) => writer.write(statement)),
    [...signals.inner.keys()].map((port) => {
      const { text } = converted(expressions.value(port), 'std_logic_vector');
      return `${signals.names.of(port)} <= ${text};`;
    }),
    more(expressions),
  ]);
  const functions = Object.keys(VHDL_FUNCTIONS) as VhdlFunction[];
  const declarations = paragraphs([
    ...functions.filter((one) => expressions.used.has(one)).map((one) => VHDL_FUNCTIONS[one]),
    ...sections.map(({ title, statements }) => {
      const lines = declare(design, signals, statements);
      return sections.length > 1 && lines.length > 0 ? [`-- ${title}`, ...lines] : lines;
    }),
  ]);
  const { unit } = signals.names;
  return paragraphs([
    [`entity ${unit} is`, '  port (', ...indent(ports(design, signals), 2), '  );', 'end entity;'],
    [`architecture rtl of ${unit} is`],
    indent(declarations),
    ['begin'],
    indent(body),
    ['end architecture;'],
  ]);
}

const comment = (text: string | undefined): string => (text === undefined ? '' : ` -- ${text}`);

function ports({ reset, inputs, outputs }: Netlist, { names }: VhdlSignals): string[] {
  const rows = [reset, ...inputs, ...outputs].map((port, at, all) => [
    names.of(port),
    outputs.includes(port) ? ': out' : ': in',
    typeName(port.width) + (at < all.length - 1 ? ';' : '') + comment(names.remark(port)),
  ]);
  return columns([[CLOCK_NAME, ': in', 'std_logic;'], ...rows]);
}

/** The types and signals of what some statements drive. */
function declare(
  design: Netlist,
  signals: VhdlSignals,
  statements: readonly Statement[],
): string[] {
  const { names, machines, inner, initial } = signals;
  const types: string[] = [];
  const rowsFor = (signal: Signal): string[][] => {
    const head = `signal ${signals.nameOf(signal)}`;
    const remark = comment(inner.has(signal) ? `drives ${names.of(signal)}` : names.remark(signal));
    const machine = machines.get(signal);
    if (machine) {
      const states = machine.fsm.states.map((_, at) => names.state(machine.fsm, at));
      types.push(`type ${machine.type} is (${states.join(', ')});`);
      const type = `: ${machine.type};`;
      return [
        [head, type + remark],
        [`signal ${machine.next}`, type],
      ];
    }
    if (design.outputs.includes(signal) && !inner.has(signal)) return [];
    const start = initial.get(signal);
    const value = start === undefined ? '' : ` := ${wholeValue(start, signal.width)}`;
    return [[head, `: ${typeName(signal.width, signals.typeOf(signal))}${value};${remark}`]];
  };
  const rows = statements
    .filter(({ kind }) => kind !== 'memory')
    .flatMap(drivenBy)
    .flatMap(rowsFor);
  const arrays = statements.flatMap((one) => (one.kind === 'memory' ? array(one, signals) : []));
  return [...types, ...arrays, ...columns(rows)];
}

function array(memory: Memory, { names }: VhdlSignals): string[] {
  const { target, writes } = memory;
  const type = names.fresh(`${target.name}_type`);
  const words = initialWords(memory).map(
    ([at, word]) => `${at} => ${wholeValue(word, target.width)}, `,
  );
  const contents = `(${words.join('')}others => ${wholeValue(0, target.width)})`;
  return [
    `type ${type} is array (0 to ${2 ** addressBits(memory) - 1}) of ${typeName(target.width)};`,
    `${writes.length > 0 ? 'signal' : 'constant'} ${names.of(target)} : ${type} := ${contents};`,
  ];
}

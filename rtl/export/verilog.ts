import type { Signal } from '../language/expr.js';
import { CLOCK_NAME, drivenBy, type Fsm, type Netlist } from '../language/netlist.js';
import { addressBits } from './arithmetic.js';
import { indent, paragraphs, printable, sectionsOf, toText, writeSections } from './layout.js';
import { Names, VERILOG_SPELLING } from './names.js';
import { machinesOf } from './shapes.js';
import { simplify, startOf } from './simplify.js';
import { literal, range, VerilogExpressions } from './verilog-expressions.js';
import { ANY_FILE_NAME, UNREAD, waiversOf, withWaivers, type Waived } from './verilog-lint.js';
import { VerilogStatements } from './verilog-statements.js';

/** The design as one module, valid as Verilog-2001 and as SystemVerilog. */
export function toVerilog(source: Netlist): string {
  const design = simplify(source);
  const names = new Names(design, VERILOG_SPELLING);
  const expressions = new VerilogExpressions(names, machinesOf(design));
  const writer = new VerilogStatements(names, expressions);
  const sections = sectionsOf(design.statements);
  const body = writeSections(sections, '//', (statement) => writer.write(statement));
  const declare = declarer(design, names);

  const declarations = sections.map(({ title, statements }) => {
    const inside = statements.flatMap(drivenBy).filter((one) => !design.outputs.includes(one));
    const lines = [
      ...statements.flatMap((one) => (one.kind === 'fsm' ? stateCodes(one, names) : [])),
      ...withWaivers(inside.map((signal) => declare(signal, '', ';'))),
    ];
    return sections.length > 1 && lines.length > 0 ? [`// ${title}`, ...lines] : lines;
  });
  const isClocked = design.statements.some((one) =>
    one.kind === 'memory' ? one.writes.length > 0 : one.kind !== 'assignment',
  );
  const ports = withWaivers([
    { line: `input  wire ${CLOCK_NAME},`, waiver: isClocked ? undefined : UNREAD },
    ...[design.reset, ...design.inputs, ...design.outputs].map((port, at, all) => {
      const direction = design.outputs.includes(port) ? 'output ' : 'input  ';
      return declare(port, direction, at < all.length - 1 ? ',' : '');
    }),
  ]);
  const slicers = [...expressions.slicers.values()].map(({ name, whole, width }) => [
    `function ${range(width)}${name};`,
    ...indent(withWaivers([{ line: `input ${range(whole)}whole_sum;`, waiver: UNREAD }])),
    `  ${name} = whole_sum[${whole - 1}:${whole - width}];`,
    'endfunction',
  ]);
  const opening = withWaivers([{ line: `module ${names.unit} (`, waiver: ANY_FILE_NAME }]);
  return toText(
    paragraphs([
      [
        `// The design ${printable(design.name)}, in Verilog-2001 that is also valid SystemVerilog.`,
        '// Registers follow the rising edge of CLK. RESET_L is asynchronous and active low.',
      ],
      [...opening, ...indent(ports), ');'],
      indent(paragraphs([...slicers, ...declarations, body])),
      ['endmodule'],
    ]),
  );
}

function stateCodes(fsm: Fsm, names: Names): string[] {
  const { width } = fsm.target;
  const codes = fsm.states.map((_, at) => {
    const end = at < fsm.states.length - 1 ? ',' : ';';
    return `${names.state(fsm, at)} = ${width}'d${at}${end}`;
  });
  return [`localparam [${width - 1}:0]`, ...indent(codes)];
}

function declarer(
  design: Netlist,
  names: Names,
): (signal: Signal, direction: string, end: string) => Waived {
  const waivers = waiversOf(design);
  const initial = new Map<Signal, string>();
  const lastWords = new Map<Signal, number>();
  for (const one of design.statements) {
    const { kind, target } = one;
    if (kind === 'memory') lastWords.set(target, 2 ** addressBits(one) - 1);
    if (kind === 'fsm') initial.set(target, names.state(one, 0));
    if (kind === 'register') initial.set(target, literal(startOf(one), target.width));
  }
  return (signal, direction, end) => {
    const [start, remark] = [initial.get(signal), names.remark(signal)];
    const sized = range(signal.width) + names.of(signal);
    const unstored = lastWords.has(signal)
      ? `reg  ${sized} [0:${lastWords.get(signal)}]`
      : `wire ${sized}`;
    const declared = start === undefined ? unstored : `reg  ${sized} = ${start}`;
    const line = `${direction}${declared}${end}${remark === undefined ? '' : ` // ${remark}`}`;
    return { line, waiver: waivers.get(signal) };
  };
}

import { computeAll } from '../../rtl/analysis/compute.js';
import { all, any, constant, ifElse, not, register, type Expr } from '../../rtl/index.js';
import { hex } from '../format.js';
import type { Bus } from './bus.js';
import type { Context, Read } from './context.js';
import type { OperandName } from './operand-history.js';
import { operandAdvice, type Captured, type Operands } from './operands.js';
import { COLUMN_COMMAND, ROW_COMMAND, WRITE_COMMAND, type Operation } from './operation.js';
import type { RuleId } from './rules.js';

interface Word {
  readonly name: string;
  readonly due: Expr;
  readonly rs: 0 | 1;
  readonly rule: RuleId;
  readonly value: number | ((operands: Operands) => Expr);
  readonly hint: string;
}

const OPERAND_OF: Partial<Record<RuleId, OperandName>> = {
  'contract/column': 'XCOL',
  'contract/row': 'YROW',
};

/** The rules on what each word carries. */
export function watchWords(
  context: Context,
  bus: Bus,
  operation: Operation,
  captured: Captured,
): void {
  const { m, io, check } = context;
  const { due, columnDue, writeDue, ACCEPTED } = operation;
  const order = 'Check the order of the words, and the counter that selects them.';
  const command = (name: string, when: Expr, value: number): Word => {
    return { name, due: when, rs: 0, rule: 'contract/words', value, hint: order };
  };
  const parameter = (
    name: string,
    when: Expr,
    rule: RuleId,
    value: Word['value'],
    what: string,
  ): Word => {
    return { name, due: when, rs: 1, rule, value, hint: `This word must be ${what}.` };
  };
  const words = [
    command('column command', columnDue, COLUMN_COMMAND),
    parameter('x high', due.is('X_HIGH'), 'contract/column', 0, '0'),
    parameter('x low', due.is('X_LOW'), 'contract/column', ({ X }) => X, 'XCOL'),
    command('row command', due.is('ROW'), ROW_COMMAND),
    parameter('y high', due.is('Y_HIGH'), 'contract/row', ({ Y }) => Y.bit(8), 'bit 8 of YROW'),
    parameter(
      'y low',
      due.is('Y_LOW'),
      'contract/row',
      ({ Y }) => Y.bits(7, 0),
      'bits 7:0 of YROW',
    ),
    command('write command', writeDue, WRITE_COMMAND),
    parameter('pixel', due.is('PIXEL'), 'contract/colour', ({ COLOUR }) => COLOUR, 'RGB'),
  ];

  const both = all(io.OP_SETCURSOR, io.OP_DRAWCOLOUR);
  const BOTH_ASKED = register(m, 'BOTH_ASKED', { load: ACCEPTED, data: both });
  const drawsFirst = all(
    columnDue,
    ifElse(ACCEPTED, both, BOTH_ASKED),
    io.LCD_DATA.eq(WRITE_COMMAND),
  );
  // A word in cycle 0 comes before the NUM_PIX of cycle 1, which may yet turn out to be 0.
  const sent = all(bus.WORD_STARTS, not(captured.UNSPECIFIED));
  const judged = all(sent, not(io.DATA_UNDEFINED), not(drawsFirst));
  check({
    name: 'DRAW_WINS',
    rule: 'contract/priority',
    port: 'LCD_DATA',
    when: all(sent, drawsFirst),
    explain: () =>
      'got a draw (002Ch) when both operations were requested, expected the cursor (002Ah). Test OP_SETCURSOR first.',
  });

  for (const { name, due: isDue, rs, rule, value, hint } of words) {
    const id = name.toUpperCase().replace(' ', '_');
    const width = name === 'pixel' ? 16 : 8;
    const valueFor = (operands: Operands): Expr =>
      typeof value === 'number' ? constant(value, width) : value(operands).zeroExtend(width);
    const expected = valueFor(captured.proper);
    const actual = io.LCD_DATA.bits(width - 1, 0);
    const differs = all(isDue, judged, actual.ne(expected));
    const excused = any(captured.MOVED, actual.eq(valueFor(captured.early)));
    const gotExpected = (read: Read): string =>
      `got ${hex(read(io.LCD_DATA))} as the ${name} word, expected ${hex(read(expected))}.`;
    const port = 'LCD_DATA';
    check({
      name: `${id}_WRONG`,
      rule,
      port,
      when: typeof value === 'number' ? differs : all(differs, not(excused)),
      explain: (read) => `${gotExpected(read)} ${hint}`,
    });
    if (typeof value !== 'number') {
      check({
        name: `${id}_MISTIMED`,
        rule: 'contract/operands',
        port,
        when: all(differs, excused),
        explain: (read) => `${gotExpected(read)} ${operandAdvice(captured, read)}`,
        unless: {
          operand: OPERAND_OF[rule] ?? 'RGB',
          explains: (held, read) => computeAll(expected, () => held) === read(actual),
          rule,
          explain: (read) => `${gotExpected(read)} ${hint}`,
        },
      });
    }
    if (width === 8) {
      check({
        name: `${id}_UPPER_BITS`,
        rule: 'contract/upper-bits',
        port,
        when: all(isDue, judged, io.LCD_DATA.bits(15, 8).ne(0)),
        explain: (read) =>
          `${gotExpected(read)} Fill bits 15:8 with zeros: is a value sign-extended, or too wide?`,
      });
    }
    check({
      name: `${id}_RS`,
      rule: 'contract/words',
      port: 'LCD_RS',
      when: all(isDue, sent, not(io.RS_UNDEFINED), io.LCD_RS.ne(rs)),
      explain: () =>
        `got LCD_RS = ${1 - rs} with the ${name} word, expected ${rs}. It is 0 for a command and 1 for anything else, from the clock of the strobe on.`,
    });
  }

  check({
    name: 'SEVENTH_WORD',
    rule: 'contract/words',
    port: 'LCD_WR_N',
    when: all(due.is('CURSOR_SENT'), sent),
    explain: (read) =>
      `got a seventh word (${hex(read(io.LCD_DATA))}) in a cursor operation, expected DONE_CURSOR after six. Check the test that ends the loop.`,
  });
  check({
    name: 'WORDS_MISSING',
    rule: 'contract/words',
    port: 'LCD_WR_N',
    when: all(
      operation.DONE_STARTS,
      not(captured.UNSPECIFIED),
      due.is('COLUMN', 'X_HIGH', 'X_LOW', 'ROW', 'Y_HIGH', 'Y_LOW', 'WRITE'),
    ),
    explain: (read) =>
      `got DONE, expected the ${words.find((word) => read(word.due))?.name ?? ''} word first. Check the strobes, and the test that ends the loop.`,
  });
  check({
    name: 'DATA_FOLLOWS_OPERAND',
    rule: 'contract/operands',
    port: 'LCD_DATA',
    when: all(bus.DATA_MOVES, captured.MOVED),
    explain: (read) =>
      `got LCD_DATA changing during a word, expected it to hold still. ${operandAdvice(captured, read)}`,
  });
}

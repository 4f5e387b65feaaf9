import { all, constant, ifElse, not, register, type Expr } from '../../rtl/index.js';
import { hex } from '../format.js';
import type { Bus } from './bus.js';
import type { Context, Read } from './context.js';
import type { Field } from './operand-history.js';
import { checkUnlessHeld, TAKEN_EARLY, type Captured, type Operands } from './operands.js';
import { COLUMN_COMMAND, ROW_COMMAND, WRITE_COMMAND, type Operation } from './operation.js';
import type { RuleId } from './rules.js';

interface Word {
  readonly name: string;
  readonly due: Expr;
  readonly rs: 0 | 1;
  readonly rule: RuleId;
  readonly value: number | Field;
  readonly hint: string;
}

function valueOf(value: Word['value'], { X, Y, COLOUR, COUNT }: Operands): Expr {
  if (typeof value === 'number') return constant(value, 8);
  return { X, Y_HIGH: Y.bit(8).zeroExtend(8), Y_LOW: Y.bits(7, 0), COLOUR, COUNT }[value];
}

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
    parameter('x low', due.is('X_LOW'), 'contract/column', 'X', 'XCOL'),
    command('row command', due.is('ROW'), ROW_COMMAND),
    parameter('y high', due.is('Y_HIGH'), 'contract/row', 'Y_HIGH', 'bit 8 of YROW'),
    parameter('y low', due.is('Y_LOW'), 'contract/row', 'Y_LOW', 'bits 7:0 of YROW'),
    command('write command', writeDue, WRITE_COMMAND),
    parameter('pixel', due.is('PIXEL'), 'contract/colour', 'COLOUR', 'RGB'),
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

  const LOW_BYTE = m.define('LOW_BYTE', io.LCD_DATA.bits(7, 0));
  for (const { name, due: isDue, rs, rule, value, hint } of words) {
    const id = name.toUpperCase().replace(' ', '_');
    const expected = valueOf(value, captured.proper);
    const actual = name === 'pixel' ? io.LCD_DATA : LOW_BYTE;
    const differs = all(isDue, judged, actual.ne(expected));
    const gotExpected = (read: Read): string =>
      `got ${hex(read(io.LCD_DATA))} as the ${name} word, expected ${hex(read(expected))}.`;
    const port = 'LCD_DATA';
    const wrong = { name: `${id}_WRONG`, rule, port };
    if (typeof value === 'number') {
      check({ ...wrong, when: differs, explain: (read) => `${gotExpected(read)} ${hint}` });
    } else {
      const isEarly = actual.eq(valueOf(value, captured.early));
      checkUnlessHeld(
        context,
        { field: value, least: actual, most: actual },
        { ...wrong, when: all(differs, not(isEarly)), got: gotExpected, hint },
      );
      check({
        name: `${id}_MISTIMED`,
        rule: 'contract/operands',
        port,
        when: all(differs, isEarly),
        explain: (read) => `${gotExpected(read)} ${TAKEN_EARLY}`,
      });
    }
    if (actual === LOW_BYTE) {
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
  const ends = all(operation.DONE_STARTS, not(captured.UNSPECIFIED));
  const missing = { rule: 'contract/words', port: 'LCD_WR_N' } as const;
  const got = (read: Read): string =>
    `got DONE, expected the ${words.find((word) => read(word.due))?.name ?? ''} word first.`;
  const hint = 'Check the strobes, and the test that ends the loop.';
  check({
    ...missing,
    name: 'WORDS_MISSING',
    when: all(ends, due.is('COLUMN', 'X_HIGH', 'X_LOW', 'ROW', 'Y_HIGH', 'Y_LOW')),
    explain: (read) => `${got(read)} ${hint}`,
  });
  // A design that took a count of 0, at the wrong time, may send nothing at all.
  const NO_PIXELS = m.define('NO_PIXELS', constant(0, 17));
  checkUnlessHeld(
    context,
    { field: 'COUNT', least: NO_PIXELS, most: NO_PIXELS },
    { ...missing, name: 'WRITE_MISSING', when: all(ends, due.is('WRITE')), got, hint },
  );
}

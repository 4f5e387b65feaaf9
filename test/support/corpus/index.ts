import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A controller with one edit, in the only one of its files that holds `from`. */
export interface Twin {
  readonly rule: string;
  readonly from: string;
  readonly to: string;
  /** For a fault that random tests all but never meet: a script that shows it. */
  readonly rare?: string;
}

export interface Controller {
  readonly name: string;
  /** Relative to this folder. */
  readonly files: readonly string[];
  readonly twins: readonly Twin[];
}

export const pathOf = (file: string) => fileURLToPath(new URL(file, import.meta.url));

/** The text of each file by its name, for the controller or for one of its twins. */
export function textsOf({ files }: Controller, twin?: Twin): Record<string, string> {
  const texts = files.map((file) => [file, readFileSync(pathOf(file), 'utf8')]);
  if (!twin) return Object.fromEntries(texts);
  const places = texts.flatMap(([, text]) => text.split(twin.from).slice(1)).length;
  if (places !== 1) throw new Error(`"${twin.from}" is in ${places} places of ${files[0]}.`);
  return Object.fromEntries(texts.map(([file, text]) => [file, text.replace(twin.from, twin.to)]));
}

const twin = (rule: string, from: string, to: string, rare?: string): Twin => ({
  rule: `contract/${rule}`,
  from,
  to,
  rare,
});

function controller(name: string, twins: Twin[], inFolder?: string[]): Controller {
  return { name, files: inFolder?.map((file) => `${name}/${file}`) ?? [name], twins };
}

/** Right controllers, in the styles that students write. The top level is each one's first file. */
export const CORPUS: readonly Controller[] = [
  controller('one-process.vhd', [
    twin('word-80ns', 'HOLD1 => state <= HOLD2', 'HOLD1 => state <= HOLD3'),
    twin(
      'column',
      'x <= XCOL;',
      `x <= XCOL; if XCOL = x"B5" and YROW = "100101101" then x <= x"B4"; end if;`,
      'cursor 181 301',
    ),
  ]),
  controller('two-processes.vhd', [
    twin('row', 'LCD_DATA(0) <= b(8)', 'LCD_DATA(0) <= b(7)'),
    twin(
      'pixel-count',
      'elsif b = 1 then',
      'elsif b = 1 or (b = 3 and a = x"C0DE") then',
      'draw 0xC0DE 5',
    ),
  ]),
  controller('three-processes.vhd', [
    twin('words', `CMD_Y => LCD_RS <= '0';`, `CMD_Y => LCD_RS <= '1';`),
    twin(
      'priority',
      `elsif OP_SETCURSOR = '1' then`,
      `elsif OP_SETCURSOR = '1' and OP_DRAWCOLOUR = '0' then`,
    ),
  ]),
  controller('integers.vhd', [
    twin('pixel-count', 'pixels <= 1)', 'pixels < 1)'),
    twin('row', 'row / 256', 'row / 257', 'cursor 0 256'),
  ]),
  controller('variables.vhd', [
    twin('pixel-count', 'words := unsigned(NUM_PIX);', 'words := unsigned(NUM_PIX) + 1;'),
  ]),
  controller('records.vhd', [
    twin('unrequested', `if LCD_Init_Done = '0' then v.state := S_IDLE; end if;`, ''),
    twin(
      'colour',
      'v.colour := RGB;',
      `v.colour := RGB; if RGB = x"1234" and unsigned(NUM_PIX) = 77 then v.colour(0) := '1'; end if;`,
      'draw 0x1234 77',
    ),
  ]),
  controller(
    'functions',
    [twin('column', 'resize(unsigned(bits), 16)', 'resize(signed(bits), 16)')],
    ['lcd_ctrl.vhd', 'lcd_pkg.vhd'],
  ),
  controller('generics.vhd', [
    twin('word-80ns', 'WORD_NS : positive := 100', 'WORD_NS : positive := 60'),
    twin(
      'pixel-count',
      'COUNT_BITS : positive := 17',
      'COUNT_BITS : positive := 16',
      'draw red 65537',
    ),
  ]),
  controller(
    'components',
    [twin('done', `done_colour <= '1' when ep = e9`, `done_colour <= '1' when ep = e9 or ep = e8`)],
    ['lcd_ctrl.vhd', 'control.vhd', 'counter.vhd'],
  ),
  controller('one-hot.vhd', [
    twin('strobe-shape', 'LCD_WR_N <= not phase(0)', 'LCD_WR_N <= not (phase(0) or phase(1))'),
  ]),
  controller('synopsys.vhd', [twin('upper-bits', 'ext(x, 16)', 'sxt(x, 16)')]),
  controller('synchronous-reset.vhd', [
    twin(
      'bus-stable',
      'when state = IDLE or state = LOAD',
      'when state = IDLE or state = HIGH3 or state = LOAD',
    ),
  ]),
  controller('rom.vhd', [twin('words', 'x"2B"', 'x"2A"')]),

  controller('localparam.v', [
    twin('word-80ns', 'HOLD1: next = HOLD2', 'HOLD1: next = HOLD3'),
    twin('column', '2: word = x;', '2: word = x ^ (x == 77 && y == 291);', 'cursor 77 291'),
  ]),
  controller('one-block.v', [
    twin('upper-bits', 'y & 255', 'y'),
    twin(
      'pixel-count',
      'left <= NUM_PIX;',
      `left <= NUM_PIX + (NUM_PIX == 300 && RGB == 16'hBEEF);`,
      'draw 0xBEEF 300',
    ),
  ]),
  controller('one-hot.v', [
    twin('priority', 'drawing <= !OP_SETCURSOR', 'drawing <= OP_DRAWCOLOUR'),
  ]),
  controller('defines.v', [twin('pixel-count', 'n == 1', 'n == 0')]),
  controller('rom.v', [twin('row', `rom[4] = 12'hA00`, `rom[4] = 12'h800`)]),
  controller(
    'modules',
    [twin('unrequested', 'LCD_Init_Done & (', '(')],
    ['lcd_ctrl.v', 'control.v', 'counter.v', 'states.vh'],
  ),
  controller('enums.sv', [
    twin('words', 'CMD_X: if (tick == 3) next = X_HIGH', 'CMD_X: if (tick == 3) next = CMD_Y'),
    twin(
      'colour',
      'PIXEL: LCD_DATA = colour;',
      `PIXEL: LCD_DATA = colour == 16'hACE1 && x == 99 ? '0 : colour;`,
      'cursor 99 0\ndraw 0xACE1 1',
    ),
  ]),
  controller(
    'package',
    [twin('words', `RAMWR = 16'h2C`, `RAMWR = 16'h3C`)],
    ['lcd_ctrl.sv', 'lcd_pkg.sv'],
  ),
];

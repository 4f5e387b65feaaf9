import { FIRST_OWN_OPCODE, Op } from './commands.js';
import { BITS_18, type Registers } from './registers.js';
import type { Ili9341Reporter } from './rules.js';

/** Stores the `index`th parameter of a command, and reports a value that spoils the picture. */
export function takeParameter(
  registers: Registers,
  reporter: Ili9341Reporter,
  opcode: number,
  index: number,
  word: number,
): void {
  const value = word & 0xff;
  registers.set(opcode, index, value);
  if (opcode === Op.columns || opcode === Op.pages) {
    // Sending the high byte and then the whole coordinate is common, and does what was meant.
    const isWhole = index % 2 === 1 && word === registers.pair(opcode, index >> 1);
    if (!isWhole) reporter.report('wide-coordinate', opcode, word);
  } else if (opcode === Op.colmod) {
    chooseFormat(registers, reporter, value);
  } else if (opcode === Op.scrollStart) {
    registers.scrolling = true;
    if (index === 0) checkScrollAreas(registers, reporter);
  } else if (opcode === Op.scrollAreas && index === 5 && registers.scrolling) {
    checkScrollAreas(registers, reporter);
  } else if (opcode >= FIRST_OWN_OPCODE) {
    changeSettings(registers, reporter, opcode, value);
  }
}

function chooseFormat(registers: Registers, reporter: Ili9341Reporter, value: number): void {
  const code = value & 7;
  if (!registers.model.formats.includes(code)) {
    reporter.report('pixel-format', value);
    return;
  }
  // 24-bit pixels travel as 18-bit ones do, and lose their low bits.
  registers.format = Math.min(code, BITS_18);
  registers.formatCode = code;
  registers.formatChosen = true;
}

function checkScrollAreas({ scrollAreas, model }: Registers, reporter: Ili9341Reporter): void {
  const rows = scrollAreas.reduce((sum, area) => sum + area);
  if (rows !== model.height) reporter.report('scroll-areas', rows, model.height);
}

function changeSettings(
  registers: Registers,
  reporter: Ili9341Reporter,
  opcode: number,
  value: number,
): void {
  const { settings: was, lines, model } = registers;
  const is = (registers.settings = model.settings(registers));
  if (registers.lines < lines) reporter.report('few-lines', registers.lines, model.height);
  if (is.interlaces && !was.interlaces) reporter.report('interlaced');
  if (is.gatesOff && !was.gatesOff) reporter.report('gates-off', value);
  if ((is.needsSync && !was.needsSync) || (is.rgbWrites && !was.rgbWrites))
    reporter.report('rgb-interface', opcode, value, Number(is.rgbWrites));
}

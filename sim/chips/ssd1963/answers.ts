import type { Answer } from '../pin-chip.js';
import { Op, parameterCount, readsBack } from './commands.js';
import type { Pll } from './pll.js';
import { UNSPECIFIED, type Registers } from './registers.js';

type Byte = Pick<Answer, 'value' | 'known'>;

const byte = (value: number, known = 0xff): Byte => ({ value: value & known, known });
const ANY = byte(0, 0);

/** The bits that a setting is known to keep, where they are not whole bytes. */
const KEPT: Readonly<Partial<Record<number, readonly number[]>>> = {
  [Op.panel]: [0x3f, 0x60, 0x07, 0xff, 0x07],
  [Op.pllRatio]: [0xff, 0x1f, 0x04],
  [Op.pixelClock]: [0x0f],
  [Op.format]: [0x07],
};

/**
 * The bytes that a command returns, with no dummy before them. None if it is not a read. Never
 * compared, having no specified value: the scan line, GPIO levels, the duty cycle, unwritten
 * pixels, settings never sent that have no known reset value, E4 during the PLL's first 100 µs, and
 * bit 4 of 0A after 29 without 11.
 */
export function answersTo(opcode: number, registers: Registers, pll: Pll): Byte[] {
  const { idle, partial, awake, displayOn, scrolling, inverted, tearing } = registers;
  switch (opcode) {
    case Op.getId:
      return [0x01, 0x57, 0x61, 0x01, 0xff].map((value) => byte(value));
    case Op.getPower: {
      const value = (+idle << 6) | (partial ? 0x20 : 0x08) | (+awake << 4) | (+displayOn << 2);
      // 29 starts the display without 11, and whether that counts as awake is unspecified.
      return [byte(value, displayOn && !awake ? 0xef : 0xff)];
    }
    case Op.getAddressMode:
      return [byte(registers.byte(Op.madctl), 0xfc)];
    case Op.getDisplayMode: {
      const curve = [1, 2, 4, 8].indexOf(registers.byte(Op.gammaCurve));
      return [byte((+scrolling << 7) | (+inverted << 5) | (curve & 7), curve < 0 ? 0xa0 : 0xa7)];
    }
    case Op.getTearing:
      return [byte(+tearing << 7, 0x80)];
    case Op.getScanLine:
      return [ANY, ANY];
    case Op.getGpio:
      return [ANY];
    case Op.getPllStatus:
      return [pll.isLocked === undefined ? ANY : byte(+pll.isLocked << 2, 0x04)];
    case Op.getBacklight:
      return [...settingOf(opcode - 1, registers), ANY];
    default:
      return readsBack(opcode) ? settingOf(opcode - 1, registers) : [];
  }
}

function settingOf(opcode: number, registers: Registers): Byte[] {
  return Array.from({ length: parameterCount(opcode) }, (_, index) => {
    const value = registers.byte(opcode, index);
    return value === UNSPECIFIED ? ANY : byte(value, KEPT[opcode]?.[index]);
  });
}

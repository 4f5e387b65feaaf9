import { FIRST_OWN_OPCODE, Op, PROBES } from './commands.js';
import type { FrameMemory } from './frame-memory.js';
import { colour666, NEVER_WRITTEN, packPair, was565 } from './pixels.js';
import type { Registers } from './registers.js';

/** A word that the chip returns, with a mask of the bits whose value is specified. */
export interface Answer {
  readonly value: number;
  readonly known: number;
}

export const UNSPECIFIED: Answer = { value: 0, known: 0 };

const LONGEST_PROBE = 6;

const byte = (value: number, known = 0xff): Answer => ({ value, known });
const unspecified = (count: number): Answer[] => new Array<Answer>(count).fill(UNSPECIFIED);
/** Packs flags, the last into bit 0. */
const bits = (...flags: boolean[]): number =>
  flags.reduce((sum, flag) => sum * 2 + Number(flag), 0);

/**
 * What a register read returns after its dummy word. Empty for any other command. Never compared,
 * having no specified value: dummy words; 04, DA to DC, 45 and D2; 0D, 0F, 54 and 56 once what they
 * report has changed; bits 7:3 of 0C; unwritten pixels; the widening bit.
 */
export function registerAnswers(opcode: number, registers: Registers): Answer[] {
  const { awake, hasWoken, idle, partial, displayOn, inverted, tearing } = registers;
  const format = registers.formatCode;
  const madctl = registers.byte(Op.madctl, 0) & 0xfc;
  const tearingMode = (registers.byte(Op.tearingOn, 0) & 1) !== 0;
  const modes = bits(idle, partial, awake, !partial);
  const { ids, table } = registers.model;
  const id = ids[opcode];
  if (id) return id.map((value) => byte(value));
  if (!table.has(opcode)) return [];
  switch (opcode) {
    case 0x09:
      return [
        byte((bits(awake) << 7) | (madctl >> 1)),
        byte((format << 4) | modes),
        byte(bits(displayOn, tearing) << 1, 0x06),
        byte(bits(tearingMode) << 5, 0x20),
      ];
    case 0x0a:
      return [byte((bits(awake) << 7) | (modes << 3) | (bits(displayOn) << 2))];
    case 0x0b:
      return [byte(madctl)];
    case 0x0c:
      return [byte(format, 0x07)];
    case 0x0d: {
      const asReset = !inverted && !registers.scrolling && registers.byte(Op.gammaCurve, 0) === 1;
      return [asReset ? byte(0) : UNSPECIFIED];
    }
    case 0x0e:
      return [byte(bits(tearing, tearingMode) << 6, 0xc0)];
    case 0x0f:
      return [hasWoken ? UNSPECIFIED : byte(0)];
    case 0x52:
    case 0x5f:
      return [byte(registers.byte(opcode - 1, 0))];
    case 0x54:
    case 0x56:
      // Not every bit of 53 and 55 is stored, so only the value after reset is sure.
      return [registers.byte(opcode - 1, 0) === 0 ? byte(0) : UNSPECIFIED];
    case 0x04:
      return unspecified(3);
    case 0x45:
    case 0xd2:
      return unspecified(2);
    case 0x68:
    case 0xda:
    case 0xdb:
    case 0xdc:
      return unspecified(1);
    default: {
      // Drivers dump the settings and probe for other chips, though no datasheet says what returns.
      const isDumped = opcode >= FIRST_OWN_OPCODE || opcode === Op.nop || PROBES.includes(opcode);
      return unspecified(isDumped ? Math.max(table.parameters(opcode), LONGEST_PROBE) : 0);
    }
  }
}

/** The `index`th word after the dummy of a memory read: three words for two 18-bit pixels. */
export function memoryAnswer(memory: FrameMemory, index: number): Answer {
  const first = memory.peek();
  const phase = index % 3;
  if (phase !== 0) memory.advance();
  const second = memory.peek();
  const pick = (of: (cell: number) => number): number => {
    if (phase === 0) return packPair(of(first) >> 6);
    return packPair(phase === 1 ? (of(first) << 6) | (of(second) >> 12) : of(first));
  };
  return { value: pick(colour666), known: pick(knownBits) };
}

/** Sources disagree on the bit that widens a 16-bit pixel's red and blue. */
function knownBits(cell: number): number {
  if (cell === NEVER_WRITTEN) return 0;
  return was565(cell) ? 0x3effe : 0x3ffff;
}

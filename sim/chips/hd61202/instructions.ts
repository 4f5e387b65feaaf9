import { hex } from '../reporter.js';

export const SCREEN = { width: 128, height: 64 } as const;
/** Of each of the two chips. */
export const COLUMNS = 64;
export const PAGES = 8;

/** The operand is added to the opcode. */
export const Op = { display: 0x3e, column: 0x40, page: 0xb8, startLine: 0xc0 } as const;
export const Status = { busy: 0x80, off: 0x20, inReset: 0x10 } as const;

export interface Instruction {
  readonly kind: keyof typeof Op;
  readonly operand: number;
}

export function decode(byte: number): Instruction | undefined {
  if (byte >= Op.startLine) return { kind: 'startLine', operand: byte - Op.startLine };
  if (byte >= Op.page) return { kind: 'page', operand: byte - Op.page };
  if (byte >= Op.column + COLUMNS || byte < Op.display) return undefined;
  if (byte >= Op.column) return { kind: 'column', operand: byte - Op.column };
  return { kind: 'display', operand: byte - Op.display };
}

export function instructionName(byte: number): string {
  const instruction = decode(byte);
  if (!instruction) return `${hex(byte)} unknown`;
  const { kind, operand } = instruction;
  if (kind === 'display') return `display ${operand === 1 ? 'on' : 'off'}`;
  return `${kind === 'startLine' ? 'start line' : kind} ${operand}`;
}

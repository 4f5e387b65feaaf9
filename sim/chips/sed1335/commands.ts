import { hex } from '../reporter.js';

export const Op = {
  systemSet: 0x40,
  write: 0x42,
  read: 0x43,
  scroll: 0x44,
  setCursor: 0x46,
  readCursor: 0x47,
  right: 0x4c,
  left: 0x4d,
  up: 0x4e,
  down: 0x4f,
  sleep: 0x53,
  displayOff: 0x58,
  displayOn: 0x59,
  dotScroll: 0x5a,
  overlay: 0x5b,
  userCharacters: 0x5c,
  cursorForm: 0x5d,
} as const;

interface Command {
  readonly name: string;
  readonly parameters: readonly string[];
}

const command = (name: string, ...parameters: string[]): Command => ({ name, parameters });

// prettier-ignore
export const COMMANDS: Readonly<Record<number, Command>> = {
  [Op.systemSet]: command('SYSTEM SET', 'mode', 'FX', 'FY', 'C/R', 'TC/R', 'L/F', 'AP low', 'AP high'),
  [Op.write]: command('MWRITE'),
  [Op.read]: command('MREAD'),
  [Op.scroll]: command('SCROLL', 'SAD1 low', 'SAD1 high', 'SL1', 'SAD2 low', 'SAD2 high', 'SL2',
    'SAD3 low', 'SAD3 high', 'SAD4 low', 'SAD4 high'),
  [Op.setCursor]: command('CSRW', 'cursor low', 'cursor high'),
  [Op.readCursor]: command('CSRR'),
  [Op.right]: command('CSRDIR right'),
  [Op.left]: command('CSRDIR left'),
  [Op.up]: command('CSRDIR up'),
  [Op.down]: command('CSRDIR down'),
  [Op.sleep]: command('SLEEP IN'),
  [Op.displayOff]: command('DISP OFF', 'blocks'),
  [Op.displayOn]: command('DISP ON', 'blocks'),
  [Op.dotScroll]: command('HDOT SCR', 'dots'),
  [Op.overlay]: command('OVLAY', 'layers'),
  [Op.userCharacters]: command('CGRAM ADR', 'SAG low', 'SAG high'),
  [Op.cursorForm]: command('CSRFORM', 'width', 'height'),
};

export function commandName(opcode: number): string {
  return `${hex(opcode)} ${COMMANDS[opcode]?.name ?? 'unknown'}`;
}

/** The memory and system-control commands, which have a bus cycle time of their own. */
export function hasMemoryCycle(opcode: number): boolean {
  return (
    opcode === Op.write || opcode === Op.read || opcode === Op.systemSet || opcode === Op.sleep
  );
}

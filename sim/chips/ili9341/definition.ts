import { CAUSE_RULES } from '../dcs/causes.js';
import type { BusName } from '../bus.js';
import type { ChipDefinition, Opening, Strapping } from '../definition.js';
import { onBuses } from './buses.js';
import { Op, PARAMETER_COUNTS, UNKNOWN } from './commands.js';
import { runLt24Setup, SETTINGS } from './lt24-setup.js';
import { LT24 } from './member.js';
import { POWER_RULES, RESET_FILTER_PS } from './power.js';
import { RULES } from './rules.js';

/** Opcodes from here up set voltages and gamma, which only an initialisation does. */
const FIRST_POWER_OPCODE = 0xc0;

const CHIP: Omit<ChipDefinition, 'pins' | 'create'> = {
  name: 'ili9341',
  aliases: ['lt24'],
  rules: [...Object.keys(RULES), ...POWER_RULES, ...CAUSE_RULES],
  hasContract: true,
  isMeant: ({ kind, value }) =>
    kind === 'command' && value > 0 && (PARAMETER_COUNTS[value] ?? UNKNOWN) !== UNKNOWN,
  setUp: { name: 'LT24Setup', run: runLt24Setup, isIn: hasInitialisation },
};

export const ILI9341: ChipDefinition = onBuses(CHIP, () => LT24);

export const ili9341On = (bus: BusName): Strapping => ILI9341.buses?.[bus] as Strapping;

function hasInitialisation({ words, resetPs }: Opening): boolean {
  const opcodes = words.filter(({ kind }) => kind === 'command').map(({ value }) => value & 0xff);
  const has = (opcode: number): boolean => opcodes.includes(opcode);
  if (resetPs >= RESET_FILTER_PS || has(Op.softReset)) return true;
  // Only a panel that is in use is put to sleep before it is woken.
  const sleepChange = opcodes.find((opcode) => opcode === Op.sleepIn || opcode === Op.sleepOut);
  if (sleepChange !== undefined) return sleepChange === Op.sleepOut;
  if (beginsInsideLt24Setup(opcodes)) return false;
  // An initialisation that forgets to wake the panel.
  const setsPower = opcodes.some((opcode) => opcode >= FIRST_POWER_OPCODE && opcode < 0xd0);
  return has(Op.colmod) && (has(Op.displayOn) || setsPower);
}

function beginsInsideLt24Setup(opcodes: readonly number[]): boolean {
  const usual = SETTINGS.map(([opcode]) => opcode);
  const first = usual.indexOf(opcodes[0] ?? UNKNOWN);
  return first > 0 && usual.slice(first).every((opcode, at) => (opcodes[at] ?? opcode) === opcode);
}

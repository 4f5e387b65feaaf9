import { formatInstant, formatTime } from '../../waves/time.js';
import { isSerial, type TimingResult } from '../chips/index.js';
import { plural } from '../format.js';
import { hasJoinedLanes } from './data-lines.js';
import type { Plan } from './plan.js';
import type { Pass } from './replay.js';

/** What was assumed about the bus, and what could not be checked. */
export function busNotes(
  { definition, pins, start, stepPs, bouncesPs }: Plan,
  pass: Pass,
  timing: readonly TimingResult[],
): string[] {
  const close = timing.filter(({ doubtful }) => doubtful).map(({ symbol }) => symbol);
  const strays = start.noiseWords > 0 ? `, with ${plural(start.noiseWords, 'stray strobe')},` : '';
  const { name } = definition.setUp;
  const usualState = name.includes(' ') ? `the state left by ${name}` : `${name}'s state`;
  const firstWrite = start.words.find(({ kind }) => kind !== 'read');
  const beginsWithData = firstWrite !== undefined && firstWrite.kind !== 'command';
  const isSetUp = !start.fromPowerUp && !start.neverInitialised;
  return said([
    [
      isSerial(definition.bus) && !pins.has('LCD_CS_N'),
      'No select was found, so it is taken as tied low: one stray clock shifts every later byte.',
    ],
    [
      start.fromPowerUp,
      'The recording has the reset or the initialisation, so the chip starts from power-up.',
    ],
    [isSetUp, `The recording begins after initialisation, so the chip starts from ${usualState}.`],
    [
      start.noiseUntilPs > -Infinity,
      `What comes before the first real access${strays} was taken as power-up noise, and not judged up to ${formatInstant(start.noiseUntilPs)}.`,
    ],
    [
      bouncesPs.size > 0,
      `The reset line bounces: ${plural(bouncesPs.size, 'short pulse')} beside a good one went unjudged.`,
    ],
    [
      start.inBurst && beginsWithData,
      'It begins among the data words of a command. Those are timed, but not carried out.',
    ],
    [
      definition.bus !== undefined && isSetUp && !start.inBurst && beginsWithData,
      'Its first pixels have no command before them. Their place is assumed: the top left corner, where the set-up leaves off.',
    ],
    [
      hasJoinedLanes(definition.pins, pins),
      'Eight data lines serve both byte lanes, as with an 8-bit host. If the bus has 16, record them all.',
    ],
    [
      pass.unansweredReads > 0,
      `Nothing drove the bus in ${plural(pass.unansweredReads, 'read')}, so there was nothing to compare.`,
    ],
    [
      stepPs > 0 && stepPs < Infinity,
      `The changes fit samples ${formatTime(stepPs)} apart: an interval may be wrong by up to that, and a shorter pulse may be missing.${close.length > 0 ? ` That is too coarse to settle ${close.join(', ')}.` : ''}`,
    ],
  ]);
}

export function contractNotes(
  { contract, ports }: Plan,
  pass: Pass,
  endsMidway: boolean,
): string[] {
  if (!contract) return [];
  const odd = pass.contract?.oddCycles ?? 0;
  return said([
    [
      ports?.beginsMidway === true,
      `It begins inside an operation, so the contract is checked from ${formatInstant(contract.fromPs)}.`,
    ],
    [endsMidway, 'It ends inside an operation, which is judged as far as it goes.'],
    [
      !contract.wiring.has('RESET_L'),
      'RESET_L is not recorded, so an operation that a reset cuts short would look faulty.',
    ],
    [
      !contract.wiring.has('LCD_Init_Done'),
      'LCD_Init_Done is not recorded. It is taken as high from the first request that was served.',
    ],
    [
      contract.inputsLead,
      "LCD_CTRL's inputs change at the clock's edges and the design sees them at once, so they are sampled after each edge.",
    ],
    [
      odd > 0,
      `CLK is far from its period of ${formatTime(contract.periodPs)} in ${plural(odd, 'cycle')}. The 80 ns rule counts clocks of that period.`,
    ],
  ]);
}

function said(notes: readonly (readonly [holds: boolean, note: string])[]): string[] {
  return notes.filter(([holds]) => holds).map(([, note]) => note);
}

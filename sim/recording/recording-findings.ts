import { formatTime } from '../../waves/time.js';
import type { PinDefinition } from '../chips/index.js';
import { plural } from '../format.js';
import { BACKLIGHT } from './backlight.js';
import { BLANK_CAUSES } from './blank-causes.js';
import { missingLines } from './chip-driver.js';
import { withMissingLinesHigh } from './data-lines.js';
import { isStrobe } from './missed-strobes.js';
import type { Plan } from './plan.js';
import { replayChip, type Pass } from './replay.js';

/** Findings about what the recording lacks. */
export function reportGaps(plan: Plan, pass: Pass, transfers: number): void {
  const { definition, pins, start } = plan;
  const { findings, endPs, firstPixelPs } = pass;
  // Words that were lost to rounding are not missing from the bus.
  const isWhole = !findings.has('check/lost-pulses');
  if (transfers === 0 && isWhole) {
    findings.report('check/nothing-checked', 'error', endPs, () => ({
      text: 'got no word on the bus, expected at least one: a recording with no activity is not a pass. Record for longer, and see that these are the right pins.',
    }));
  }
  const { command, pixel } = pass.log.counts;
  // A bench of LCD_CTRL may only move the cursor, and words whose command is lost may be pixels.
  const isExcused = start.inBurst || (pass.contract !== undefined && !start.fromPowerUp);
  if (transfers > 0 && pixel === 0 && isWhole && !isExcused) {
    findings.report('check/nothing-drawn', 'warning', endPs, () => ({
      text: 'got no pixel by the end of the recording, expected at least one: nothing was drawn. Record for longer, or see why the drawing never starts.',
    }));
  }
  if (definition.bus && command === 0 && pixel > 0) {
    findings.report('check/no-command', 'warning', firstPixelPs ?? 0, () => ({
      text: 'got only data words, expected a command among them. Unless the recording lies inside one long draw, LCD_RS is stuck high or is the wrong signal.',
      signal: 'LCD_RS',
    }));
  }
  const data = definition.pins.find(({ drives }) => drives === 'data');
  const missing = missingLines(data, pins);
  if (
    data &&
    missing !== 0 &&
    firstPixelPs !== undefined &&
    dependsOnMissingLines(plan, pass, data)
  ) {
    const lines = Array.from({ length: data.width }, (_, line) => line).filter(
      (line) => missing & (1 << line),
    );
    findings.report('check/data-lines', 'error', firstPixelPs, () => ({
      text: `got pixels on ${data.width - lines.length} recorded lines of ${data.name}, expected all ${data.width}. Lines ${lines.join(', ')} were taken as 0, so the colours in the picture are not the panel's. Record them too${definition.bus ? ', or name a narrower bus with --bus' : ''}.`,
      signal: data.name,
    }));
  }
}

/** A chip may be set to a bus narrower than its pins. Then the other lines leave the picture alone. */
function dependsOnMissingLines(plan: Plan, { chip }: Pass, data: PinDefinition): boolean {
  if (plan.definition.hasContract) return true;
  const other = replayChip({ ...plan, pins: withMissingLinesHigh(data, plan.pins) }, {}).screen();
  return chip.screen().rgba.some((byte, at) => byte !== other.rgba[at]);
}

const SECOND_PS = 1e12;

/** Sample numbers pose as picoseconds in an ILA's file, and as seconds in SignalTap's. */
export function hasNominalTimes({ stepPs, start }: Plan): boolean {
  return stepPs === Infinity || (start.wordPs ?? NaN) % SECOND_PS === 0;
}

/** Findings about times that cannot be the bus's own. */
export function reportTimes(plan: Plan, pass: Pass, words: number): void {
  reportLostPulses(plan, pass, words);
  if (pass.missedStrobePs !== undefined) {
    pass.findings.report('check/too-coarse', 'warning', pass.missedStrobePs, () => ({
      text: `got a value on the bus with no strobe, and no strobe longer than one sample of ${formatTime(plan.stepPs)}, expected samples that catch every strobe. Words were probably lost, so do not trust the picture. Record at a higher rate.`,
    }));
  }
  const text = doubtAboutScale(plan);
  const firstWordPs = plan.start.words[0]?.timePs ?? 0;
  if (text) pass.findings.report('check/no-time-scale', 'warning', firstWordPs, () => ({ text }));
}

function doubtAboutScale(plan: Plan): string | undefined {
  if (hasNominalTimes(plan)) {
    const apart = plan.stepPs === Infinity ? 'less than 1 ns' : 'whole seconds';
    return `got words ${apart} apart, expected real times. They look like sample numbers, so no timing was checked. Scale the file's times so that a clock cycle lasts as long as on the board.`;
  }
  if (!plan.recording.hasGuessedUnit) return undefined;
  const place = plan.recording.format === 'vcd' ? 'a $timescale' : "the time column's heading";
  return `got times with no unit, expected one: the timing was judged by a guess. State the unit that was exported, in ${place}.`;
}

/** The pins whose pulses matter. The others are only sampled, so their glitches do no harm. */
const isPulsed = (pin: PinDefinition): boolean =>
  isStrobe(pin) || pin.role === 'reset' || (pin.role === 'read' && pin.idle === 1);

function reportLostPulses({ definition, pins, recording }: Plan, pass: Pass, words: number): void {
  const isCsv = recording.format === 'csv';
  for (const { name } of definition.pins.filter(isPulsed)) {
    const source = pins.get(name)?.parts[0]?.signal.source;
    const [, lost] = [...(pass.lostPulses ?? [])].find(([one]) => one.source === source) ?? [];
    // A simulator's signals may take several values as they settle at time 0.
    if (!lost || (!isCsv && lost.firstPs === 0 && lost.count === 1 && words > 0)) continue;
    const cause = isCsv
      ? 'The times look rounded, as a spreadsheet saves them: check the original export, with all its digits. If they are exact, the pin glitches.'
      : 'Either the pin glitches, and should come straight from a register, or the times were rounded to too coarse a unit.';
    const severity = isCsv || lost.count > words ? 'error' : 'warning';
    pass.findings.report('check/lost-pulses', severity, lost.firstPs, () => ({
      text: `got ${name} rising and falling within one time, at ${plural(lost.count, 'such time')}, expected each edge at its own, so those pulses are lost. ${cause}`,
      signal: name,
    }));
  }
}

/** Findings about a board on which faultless words would still show nothing. */
export function reportBoard({ definition, pins, start }: Plan, pass: Pass): void {
  const { findings, endPs, backlight } = pass;
  const firstWordPs = start.words[0]?.timePs ?? endPs;
  const named = findings.list().find(({ rule }) => rule.endsWith('/undefined'))?.signal;
  // An optional pin with no role is an output of the chip, which a bench may leave open.
  const undriven = definition.pins
    .filter(({ name, idle, role }) => pins.has(name) && (idle === undefined || role))
    .filter(({ name, drives }) => name !== named && Number(drives) & pass.undriven)
    .map(({ name }) => name);
  if (backlight === 'undriven') undriven.push(BACKLIGHT.name);
  if (undriven.length > 0) {
    findings.report('check/undriven', 'error', firstWordPs, () => ({
      text: BLANK_CAUSES.undriven(undriven),
      signal: undriven.find((name) => pins.has(name)),
    }));
  }
  if (backlight === 'off') {
    findings.report('check/backlight-off', 'warning', endPs, () => ({
      text: BLANK_CAUSES.backlightOff,
    }));
  }
  if (start.neverInitialised) {
    findings.report('check/never-initialised', 'error', firstWordPs, () => ({
      text: BLANK_CAUSES.neverInitialised,
      signal: definition.pins.find(({ role }) => role === 'reset')?.name,
    }));
  }
}

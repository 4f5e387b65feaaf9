import { formatTime } from '../../waves/time.js';
import type { PinDefinition } from '../chips/index.js';
import { plural } from '../format.js';
import { isStrobe } from './missed-strobes.js';
import type { Plan } from './plan.js';
import type { Pass } from './replay.js';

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

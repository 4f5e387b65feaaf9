import type { PinDefinition } from '../chips/index.js';
import { missingLines } from './chip-driver.js';
import { withMissingLinesHigh } from './data-lines.js';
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
  if (definition.hasContract && command === 0 && pixel > 0) {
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
      text: `got pixels on ${data.width - lines.length} recorded lines of ${data.name}, expected all ${data.width}. Lines ${lines.join(', ')} were taken as 0, so the colours in the picture are not the panel's. Record them too.`,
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

import { wordTiming } from '../bench/timing-summary.js';
import type { TimingResult } from '../chips/chip.js';
import type { PinDefinition } from '../chips/definition.js';
import { hasErrors, type Finding } from '../findings.js';
import { missingLines } from './chip-driver.js';
import type { DecodedCommand } from './command-log.js';
import { withMissingLinesHigh } from './data-lines.js';
import type { Wiring } from './find-pins.js';
import { BUS_KEYS } from './find-ports.js';
import { busNotes, contractNotes } from './notes.js';
import type { Plan } from './plan.js';
import { replayChip, type Pass } from './replay.js';

const FIRST_COMMANDS = 100;

export type ContractSummary =
  | {
      readonly checked: true;
      /** The recorded signal that was taken for each port. */
      readonly ports: Readonly<Record<string, string>>;
      readonly periodPs: number;
      readonly reset: 'active low' | 'active high' | 'not recorded';
      readonly operations: { readonly cursor: number; readonly draw: number };
    }
  | { readonly checked: false; readonly reason: string; readonly missing: readonly string[] };

/** What `lcdsim check --json` prints. */
export interface CheckSummary {
  /** No finding is an error. */
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  readonly chip: string;
  /** The recorded signal that was taken for each pin. */
  readonly pins: Readonly<Record<string, string>>;
  /** The chip's state where the recording begins. */
  readonly start: 'power-up' | 'after set-up';
  /** Absent for a chip that LCD_CTRL does not drive. */
  readonly contract?: ContractSummary;
  /** What was assumed, and what could not be checked. */
  readonly notes: readonly string[];
  /** Where the recording ends. */
  readonly timePs: number;
  /** The sampling step. Absent when the times are exact. */
  readonly resolutionPs?: number;
  /** Writes that the chip took. */
  readonly words: number;
  readonly reads: number;
  readonly commandCount: number;
  /** The first hundred. */
  readonly commands: readonly DecodedCommand[];
  readonly timing: readonly TimingResult[];
}

export function summarise(plan: Plan, pass: Pass): CheckSummary {
  const { definition, start, stepPs } = plan;
  const { command, parameter, pixel, read } = pass.log.counts;
  const words = command + parameter + pixel;
  const endsMidway = pass.contract?.finish() ?? false;
  reportGaps(plan, pass, words + read);
  const findings = pass.findings.list();
  const chipTiming = stepPs < Infinity ? pass.chip.timing() : [];
  const timing = pass.contract
    ? [wordRow(chipTiming, words, stepPs, findings), ...chipTiming]
    : chipTiming;
  return {
    ok: !hasErrors(findings),
    findings,
    chip: definition.name,
    pins: labelsOf(plan.pins),
    start: start.fromPowerUp ? 'power-up' : 'after set-up',
    ...(definition.hasContract && { contract: describeContract(plan, pass) }),
    notes: [
      ...pass.notes,
      ...busNotes(plan, pass, timing),
      ...contractNotes(plan, pass, endsMidway),
    ],
    timePs: pass.endPs,
    ...(stepPs > 0 && stepPs < Infinity && { resolutionPs: stepPs }),
    words,
    reads: read,
    commandCount: command,
    commands: pass.log.commands.slice(0, FIRST_COMMANDS),
    timing,
  };
}

function wordRow(
  chipTiming: readonly TimingResult[],
  words: number,
  stepPs: number,
  findings: readonly Finding[],
): TimingResult {
  const row = wordTiming(chipTiming, words);
  const isClose = stepPs > 0 && (row.marginPs ?? Infinity) < stepPs;
  return isClose && !findings.some(({ rule }) => rule === row.rule)
    ? { ...row, doubtful: true }
    : row;
}

function labelsOf(wiring: Wiring): Record<string, string> {
  return Object.fromEntries([...wiring].map(([name, { label }]) => [name, label]));
}

/** Findings about what the recording lacks. */
function reportGaps(plan: Plan, pass: Pass, transfers: number): void {
  const { definition, pins, start, stepPs } = plan;
  const { findings, endPs, firstPixelPs } = pass;
  if (transfers === 0) {
    findings.report('check/nothing-checked', 'error', endPs, () => ({
      text: 'got no word on the bus, expected at least one: a recording with no activity is not a pass. Record for longer, and see that these are the right pins.',
    }));
  }
  const { command, pixel } = pass.log.counts;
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
  if (stepPs === Infinity) {
    findings.report('check/no-time-scale', 'warning', start.words[0]?.timePs ?? 0, () => ({
      text: "got words less than 1 ns apart, expected real times. They look like sample numbers, so no timing was checked. Correct the file's time scale.",
    }));
  }
}

/** A chip may be set to a bus narrower than its pins. Then the other lines leave the picture alone. */
function dependsOnMissingLines(plan: Plan, { chip }: Pass, data: PinDefinition): boolean {
  if (plan.definition.hasContract) return true;
  const other = replayChip({ ...plan, pins: withMissingLinesHigh(data, plan.pins) }, {}).screen();
  return chip.screen().rgba.some((byte, at) => byte !== other.rgba[at]);
}

function describeContract(plan: Plan, { contract: replay }: Pass): ContractSummary {
  const { contract, ports, missingPorts: missing } = plan;
  if (contract && replay) {
    const polarity = contract.resetLevel === 1 ? 'active high' : 'active low';
    return {
      checked: true,
      ports: labelsOf(contract.wiring),
      periodPs: contract.periodPs,
      reset: contract.wiring.has('RESET_L') ? polarity : 'not recorded',
      operations: replay.operations,
    };
  }
  let reason = 'the recording never shows LCD_CTRL idle and then at work';
  const hint = missing.some((key) => BUS_KEYS.includes(key))
    ? " (CTRL_ is LCD_CTRL's own bus, before LT24Setup)"
    : '';
  if (!ports) reason = `the recording lacks ${missing.join(', ')}${hint}`;
  else if (ports.periodPs === undefined) reason = 'CLK does not run';
  else if (plan.stepPs === Infinity) reason = 'the recording has no real times';
  return { checked: false, reason, missing };
}

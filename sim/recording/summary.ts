import type { BusName, TimingResult } from '../chips/index.js';
import { hasErrors, type Finding } from '../findings.js';
import { wordTiming } from '../run/index.js';
import { BACKLIGHT } from './backlight.js';
import type { DecodedCommand } from './command-log.js';
import type { Wiring } from './find-pins.js';
import { BUS_KEYS } from './find-ports.js';
import { busNotes, contractNotes } from './notes.js';
import { reportOtherChip } from './other-chip.js';
import type { Plan } from './plan.js';
import { reportBoard, reportGaps, hasNominalTimes, reportTimes } from './recording-findings.js';
import type { Pass } from './replay.js';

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
  /** Absent for a chip whose model has only one. */
  readonly bus?: BusName;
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
  const { definition, start, stepPs, backlight } = plan;
  const { command, parameter, pixel, read } = pass.log.counts;
  const words = command + parameter + pixel;
  const endsMidway = pass.contract?.finish() ?? false;
  reportTimes(plan, pass, words);
  reportGaps(plan, pass, words + read);
  reportBoard(plan, pass);
  reportOtherChip(plan, pass.findings);
  const findings = pass.findings.list();
  const chipTiming = hasNominalTimes(plan) ? [] : pass.chip.timing();
  const timing =
    pass.contract && chipTiming.length > 0
      ? [wordRow(chipTiming, words, stepPs, findings), ...chipTiming]
      : chipTiming;
  return {
    ok: !hasErrors(findings),
    findings,
    chip: definition.name,
    ...(definition.bus && { bus: definition.bus }),
    pins: { ...labelsOf(plan.pins), ...(backlight && { [BACKLIGHT.name]: backlight.label }) },
    start: start.fromPowerUp || start.neverInitialised ? 'power-up' : 'after set-up',
    ...(definition.hasContract && { contract: describeContract(plan, pass) }),
    notes: [
      ...(plan.busNote ? [plan.busNote] : []),
      ...pass.notes,
      ...busNotes(plan, pass, timing),
      ...(pass.chip.notes ?? []),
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
  return { checked: false, reason, missing };
}

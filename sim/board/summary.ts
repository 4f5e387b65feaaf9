import type { TimingResult } from '../chips/index.js';
import { hasErrors, type Finding } from '../findings.js';
import type { FsmState } from './backend.js';
import type { Board } from './board.js';
import type { Digit, Led } from './indicators.js';

/** The board after the start, or after an action. */
export interface Stage {
  readonly title: string;
  readonly timePs: number;
  /** False if the screen was still changing at the time limit, and absent if a time was given. */
  readonly settled?: boolean;
  readonly leds: readonly Led[];
  readonly digits: readonly Digit[];
}

/** What `lcdsim board --json` prints. */
export interface BoardSummary {
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  /** From power-up. */
  readonly cycles: number;
  readonly timePs: number;
  readonly periodPs: number;
  readonly top: string;
  readonly words: number;
  readonly decisions: readonly string[];
  readonly stages: readonly Stage[];
  readonly states: readonly FsmState[];
  /** What the design sent on its serial output. */
  readonly text: string;
  readonly timing: readonly TimingResult[];
}

export function summarise(
  board: Board,
  stages: readonly Stage[],
  notes: readonly string[],
): BoardSummary {
  const { findings, cycles, timePs, plan } = board;
  return {
    ok: !hasErrors(findings),
    findings,
    cycles,
    timePs,
    periodPs: plan.periodPs,
    top: plan.project.top.name,
    words: board.peripherals.panel.words,
    decisions: [...board.decisions, ...notes],
    stages: [...stages],
    states: board.states(),
    text: board.text(),
    timing: board.timing(),
  };
}

import { isHdl, simulate, type Design, type Run } from '../../run/index.js';
import { hasErrors, type Finding } from '../../findings.js';
import type { Step } from '../../script/index.js';
import { isOfContract, withoutConsequences } from './consequences.js';
import { compareScreen } from './screen.js';
import { fixesTheWords, isOperation, leavesScreen, without } from './stimulus.js';

/** A cycle with a finding leaves the engine's fast loop, and takes about as long as this many. */
const CYCLES_PER_ALARM = 24;

export interface Trial {
  readonly steps: readonly Step[];
  readonly lastCycle: number;
  readonly run: Run;
  /** Only those that the design is to blame for. */
  readonly findings: readonly Finding[];
}

/** The findings that no correct design would have got for these steps. */
export function blame(
  steps: readonly Step[],
  run: Run,
  overlooked: readonly string[] = [],
): Finding[] {
  // Operations cut short leave the panel with half a window, or with two words close together.
  // So does a request that is missed or served out of turn, which the contract allows round LCD_Init_Done.
  const panelCounts =
    fixesTheWords(steps) && !run.findings.some(({ rule }) => rule === 'contract/init-done');
  const mistimed = run.findings.some(({ rule }) => rule === 'contract/operands');
  const findings = run.findings.filter((finding) => {
    if (overlooked.includes(finding.rule)) return false;
    // A position that is taken in the wrong cycle may be off the screen too.
    if (finding.rule === 'ili9341/window' && (mistimed || leavesScreen(steps))) return false;
    if (finding.rule.startsWith('hdl/')) return true;
    return isOfContract(finding) || (panelCounts && finding.rule.startsWith('ili9341/'));
  });
  const mismatch =
    !panelCounts || mistimed || hasErrors(findings) ? undefined : compareScreen(steps, run);
  return mismatch && !overlooked.includes(mismatch.rule) ? [mismatch, ...findings] : findings;
}

/** Tries cases on one design, and keeps count of what they cost. */
export class Examiner {
  runs = 0;
  cycles = 0;
  /** Cycles, with those that have a finding weighted by how slow they are. */
  effort = 0;
  /** The first trial that had an error, whatever it was made for. */
  firstFailure: Trial | undefined;

  constructor(
    readonly design: Design,
    readonly overlooked: readonly string[] = [],
  ) {}

  /** Any further case might take a whole time-out, so none is worth trying. */
  get isStuck(): boolean {
    return isHdl(this.design) && this.design.isStuck();
  }

  try(steps: readonly Step[], lastCycle: number = Infinity): Trial {
    const run = simulate(steps, { design: this.design, lastCycle });
    const alarms = run.findings.reduce((sum, { count }) => sum + count, 0);
    this.runs++;
    this.cycles += Math.max(0, run.cycles);
    this.effort += run.cycles + alarms * CYCLES_PER_ALARM;
    const trial = { steps, lastCycle, run, findings: blame(steps, run, this.overlooked) };
    if (hasErrors(trial.findings)) this.firstFailure ??= trial;
    return trial;
  }

  /** Whether the finding is a fault of its own, and not a symptom of another. */
  isCause({ steps, findings }: Trial, finding: Finding): boolean {
    if (finding.rule.startsWith('hdl/')) return true;
    if (!withoutConsequences(findings).includes(finding)) return false;
    const { rule, cycle = 0 } = finding;
    const calmly = (...words: string[]): readonly Finding[] => {
      const calm = steps.map((step) => without(step, ...words));
      const differs = steps.some((step) => isOperation(step) && words.some((word) => word in step));
      return differs ? this.try(calm, cycle + 8).findings : [];
    };
    // While operands move, the contract takes any wrong value for a mistimed one.
    if (rule === 'contract/operands') {
      return !calmly('late', 'brief').some(
        (other) => other.severity === 'error' && other.cycle === cycle && showsOperand(other),
      );
    }
    // A reset can come between the data of a word that is too soon and its strobe.
    if (rule === 'contract/bus-stable') return !this.isCutOffSymptom(steps, finding);
    return true;
  }

  private isCutOffSymptom(steps: readonly Step[], { rule, cycle = 0 }: Finding): boolean {
    if (fixesTheWords(steps)) return false;
    const postponed = steps.map((step) =>
      isOperation(step) && step.resetAt !== undefined
        ? { ...step, resetAt: step.resetAt + 2 }
        : step,
    );
    const { findings } = this.try(postponed, 2 * cycle + 16);
    const isSame = (other: Finding): boolean => other.rule === rule;
    return findings.some(isSame) && !withoutConsequences(findings).some(isSame);
  }
}

function showsOperand({ rule }: Finding): boolean {
  return /\/(column|row|colour|pixel-count|bus-stable)$/.test(rule);
}

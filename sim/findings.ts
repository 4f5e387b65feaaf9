import { formatInstant } from '../waves/time.js';
import { plural } from './format.js';
import { formatPlace } from './input-error.js';

export type Severity = 'error' | 'warning';

/** A broken rule: its first occurrence, and how often it occurred. */
export interface Finding {
  /** A stable id, such as `ili9341/twc`. */
  readonly rule: string;
  readonly severity: Severity;
  /** When, what was expected, what happened, and the likely fix. */
  readonly message: string;
  readonly count: number;
  readonly timePs: number;
  /** Where the interval began, for a rule that measures one. */
  readonly sincePs?: number;
  /** The pin or port on which it shows. */
  readonly signal?: string;
  readonly cycle?: number;
  /** The script line that was being carried out. */
  readonly file?: string;
  readonly line?: number;
  /** The user has allowed the rule, so it does not count. */
  readonly allowed?: true;
}

export interface Occurrence extends Pick<Finding, 'sincePs' | 'signal'> {
  /** The message without its "when", such as `got …, expected …. Likely fix.` */
  readonly text: string;
}

export type Whereabouts = Pick<Finding, 'cycle' | 'file' | 'line'>;

/** Collects findings. Repeats of a rule are counted, so memory stays flat however long the run. */
export class Findings {
  private readonly entries = new Map<string, { first: Omit<Finding, 'count'>; count: number }>();

  constructor(private readonly locate: (timePs: number) => Whereabouts = () => ({})) {}

  /** `describe` is called only for a rule's first occurrence, or its first as an error. */
  report(rule: string, severity: Severity, timePs: number, describe: () => Occurrence): void {
    const entry = this.entries.get(rule);
    if (entry && (entry.first.severity === 'error' || severity === 'warning')) {
      entry.count++;
      return;
    }
    const { text, ...details } = describe();
    const where = this.locate(timePs);
    const message = `${describeWhen(timePs, where)}: ${text}`;
    const first = { rule, severity, message, timePs, ...details, ...where };
    this.entries.set(rule, { first, count: (entry?.count ?? 0) + 1 });
  }

  has(rule: string): boolean {
    return this.entries.has(rule);
  }

  /** Errors first, then in order of time. */
  list(): Finding[] {
    const rank = (finding: Finding): number => (finding.severity === 'error' ? 0 : 1);
    return [...this.entries.values()]
      .map(({ first, count }) => ({ ...first, count }))
      .sort((a, b) => rank(a) - rank(b) || a.timePs - b.timePs);
  }
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return tally(findings).errors > 0;
}

export function tally(
  findings: readonly Finding[],
): Record<'errors' | 'warnings' | 'allowed', number> {
  const counted = findings.filter(({ allowed }) => !allowed);
  const errors = counted.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: counted.length - errors, allowed: findings.length - counted.length };
}

/** `2 warnings`, or `2 warnings, 1 allowed`. */
export function describeLesser({ warnings, allowed }: ReturnType<typeof tally>): string {
  return `${plural(warnings, 'warning')}${allowed > 0 ? `, ${allowed} allowed` : ''}`;
}

export function allowing<One extends Finding>(
  findings: readonly One[],
  rules: readonly string[] = [],
): One[] {
  return findings.map((one) => (rules.includes(one.rule) ? { ...one, allowed: true } : one));
}

function describeWhen(timePs: number, { cycle, file, line }: Whereabouts): string {
  const context = [
    ...(cycle === undefined ? [] : [`cycle ${cycle}`]),
    ...(file === undefined ? [] : [formatPlace({ file, line })]),
  ];
  return `At ${formatInstant(timePs)}${context.length > 0 ? ` (${context.join(', ')})` : ''}`;
}

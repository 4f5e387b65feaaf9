import type { Findings, Occurrence, Severity } from '../findings.js';

/** A chip's rule: how grave it is, where it shows, and how to word it from a few numbers. */
export interface Rule {
  readonly severity: Severity;
  readonly signal?: string;
  readonly text: (first: number, second: number, third: number) => string;
}

/**
 * Reports a chip's findings at the present time. Rules take numbers rather than closures, since a
 * closure makes the function around it allocate on every call, even when nothing is reported.
 */
export class Reporter<Id extends string = never> {
  constructor(
    private readonly chip: string,
    private readonly findings: Findings,
    /** Element 0 is the present time. */
    private readonly clock: Float64Array,
    private readonly rules: Readonly<Record<Id, Rule>>,
  ) {}

  get nowPs(): number {
    return this.clock[0] ?? 0;
  }

  report(id: Id, first = 0, second = 0, third = 0): void {
    const { severity, signal, text } = this.rules[id];
    this.describe(id, severity, () => ({ text: text(first, second, third), signal }));
  }

  /** For a finding that numbers alone cannot word. */
  describe(
    id: string,
    severity: Severity,
    describe: () => Occurrence,
    timePs: number = this.nowPs,
  ): void {
    this.findings.report(`${this.chip}/${id}`, severity, timePs, describe);
  }
}

export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

import type { Strobe } from '../run/index.js';
import { Findings, type Occurrence, type Severity } from '../findings.js';
import type { WiringFault } from './wiring.js';

/** What was found out about a design when it was loaded, for its rig to say at the right moment. */
export interface Diagnosis {
  readonly inverted: readonly Strobe[];
  /** By output: the likeliest reason for it to be undefined. */
  readonly causes: ReadonlyMap<string, WiringFault>;
  /** Those that leave no output undefined in simulation, though no hardware can be made of them. */
  readonly silent: readonly (WiringFault & { readonly port: string })[];
}

export const NO_DIAGNOSIS: Diagnosis = { inverted: [], causes: new Map(), silent: [] };

/** Passes the contract's findings on. Of an undefined output, it says which and why. */
export class DiagnosedFindings extends Findings {
  constructor(
    private readonly target: Findings,
    private readonly causes: Diagnosis['causes'],
    /** The outputs that are undefined now, of those that the contract reports under this one. */
    private readonly undefinedAs: (port: string) => string[],
  ) {
    super();
  }

  override report(
    rule: string,
    severity: Severity,
    timePs: number,
    describe: () => Occurrence,
  ): void {
    const isUndefined = rule === 'contract/undefined';
    this.target.report(rule, severity, timePs, () =>
      isUndefined ? this.explain(describe()) : describe(),
    );
  }

  override has(rule: string): boolean {
    return this.target.has(rule);
  }

  private explain(guess: Occurrence): Occurrence {
    const ports = this.undefinedAs(guess.signal ?? '');
    const causes = new Set(ports.flatMap((port) => this.causes.get(port)?.text ?? []));
    if (ports.length === 0) return guess;
    const named = ports.join(' and ');
    const text =
      causes.size > 0
        ? `got ${named} undefined (U, X or Z), expected 0s and 1s. ${[...causes].join(' ')}`
        : guess.text.replace('LCD_CS_N, LCD_WR_N or a DONE', named);
    return { ...guess, text, signal: ports[0] };
  }
}

export const OPERANDS = ['XCOL', 'YROW', 'RGB', 'NUM_PIX'] as const;
export type OperandName = (typeof OPERANDS)[number];

/** Past this many, an operand may have held anything. */
const MOST_VALUES = 1024;

/**
 * The values that each operand has had during the present operation. A circuit cannot keep them all,
 * so the monitor excuses any wrong word once an operand has moved; with these, the excuse is tested.
 */
export class OperandHistory {
  private readonly held = OPERANDS.map(() => new Set<number>());
  private readonly latest = new Int32Array(OPERANDS.length).fill(-1);

  /** `slots` are the operands' places in `levels`. */
  constructor(
    private readonly levels: Int32Array,
    private readonly slots: readonly number[],
  ) {}

  note(isIdle: boolean): void {
    for (let index = 0; index < OPERANDS.length; index++) {
      const values = this.held[index];
      const value = this.levels[this.slots[index] ?? 0] ?? 0;
      if (!values || (value === this.latest[index] && !(isIdle && values.size > 1))) continue;
      if (isIdle) values.clear();
      if (values.size < MOST_VALUES) values.add(value);
      this.latest[index] = value;
    }
  }

  hasHeld(operand: OperandName, fits: (value: number) => boolean): boolean {
    const values = [...(this.held[OPERANDS.indexOf(operand)] ?? [])];
    return values.length === MOST_VALUES || values.some(fits);
  }
}

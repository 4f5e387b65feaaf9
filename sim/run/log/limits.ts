/** How much of a run can be stepped through. Whichever is met first ends the part that is kept. */
export const KEPT = {
  /** For a netlist, which the browser has to simulate again. */
  cycles: 50_000_000,
  /** Ten screens on which no two neighbours have one colour take 1,536,000. */
  steps: 1_600_000,
  operandBytes: 2_000_000,
  /** Waits, resets, drives and operations with an unusual handshake. */
  rareSteps: 50_000,
  /** For a log of pins and ports: before compression, and in the report. */
  logBytes: 24_000_000,
  logCharacters: 3_800_000,
} as const;

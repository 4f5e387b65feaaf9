/** Looks for faults in a design with tests, and shows that there are none with a proof. */
export { assumptionFor, POWER_UP_SENTENCE } from './proof/assumption.js';
export { prove, type Cover, type ProofResult } from './proof/prove.js';
export { OutOfTime, Solver, type Backend } from './proof/solver.js';
export { proofWarnings, ruleProofs, verdictOf } from './proof/verdicts.js';
export { arbitraries } from './tests/arbitraries.js';
export { assertDesign, assertSteps, type Strictness } from './tests/assert.js';
export { COLOURS, COLUMNS, COUNTS, FULL_SCREEN, ROWS, TOP_COUNT } from './tests/boundaries.js';
export { CURSOR, DRAW, OTHERS } from './tests/directed.js';
export { counterexampleDiagram } from './tests/counterexample-diagram.js';
export type { Counterexample } from './tests/counterexample.js';
export type { Coverage, Covered } from './tests/coverage.js';
export { describeReach, type Reach } from './tests/reach.js';
export {
  testAllowing,
  testDesign,
  type TestOptions,
  type TestResult,
} from './tests/test-design.js';
export { explainVerdict, openRules } from './tests/verdict-text.js';
export type { Verification } from './verification.js';
export { proveImported } from './proof/prove-imported.js';
export { describeCrossCheck } from './tests/cross-check.js';

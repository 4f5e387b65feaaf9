/** Plays a script on a design or on a chip, and logs what happens. */
export { playHost } from './chip/play.js';
export { simulateChip, type ChipRun, type SimulateChipOptions } from './chip/simulate-chip.js';
export {
  ENGINES,
  HDL_DIFFERS,
  isHdl,
  isImported,
  netlistOf,
  notesOn,
  type Design,
  type Engine,
  type HdlDesign,
  type ImportedDesign,
} from './design.js';
export { Driver, TAIL_CYCLES } from './driver.js';
export { expectedScreen, UNWRITTEN } from './expected-screen.js';
export { Harness } from './harness.js';
export { ByteReader, ByteWriter } from './log/bytes.js';
export { CHANNEL, LevelLog, RowReader, type LogChunk } from './log/level-log.js';
export { KEPT } from './log/limits.js';
export { PortLog } from './log/port-log.js';
export { NetlistRig, type RigState } from './netlist-rig.js';
export { clockOf, locate, replay } from './replay.js';
export { FIRST_CYCLE, PORT, type Rig, type RigOptions } from './rig.js';
export type { Moment, RunDiagramOptions } from './run-diagram.js';
export type { Run, RunSummary, TraceOptions } from './run.js';
export { allowedRules, ruleIds } from './rule-ids.js';
export { openRig, play } from './scenario.js';
export { simulate, type Progress, type SimulateOptions } from './simulate.js';
export {
  describeInversion,
  invertedStrobes,
  STROBE_POLARITY,
  STROBES,
  survey,
  SURVEY_CYCLES,
  SURVEY_STEPS,
  withInverters,
  type Strobe,
} from './strobe-polarity.js';
export { describeFastest, wordTiming } from './timing-summary.js';
export { PIXELS_FOR_ZERO, SCREEN_HEIGHT, SCREEN_WIDTH, Traps } from './traps.js';
export { lanesOf } from './lanes.js';

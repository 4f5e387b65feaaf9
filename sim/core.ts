/** The part of the library that needs nothing of Node, and so also runs in a browser. */
export * from '../rtl/index.js';
export { lcdCtrl } from '../rtl/lcd-ctrl/lcd-ctrl.js';

export { buildDiagram, type Diagram, type DiagramOptions } from '../waves/diagram.js';
export { toSvg } from '../waves/svg.js';
export { toText, type TextOptions } from '../waves/text.js';
export type { Level, SignalTrace, Trace } from '../waves/trace.js';
export { WaveError } from '../waves/wave-error.js';
export { toWaveJson, type WaveJson } from '../waves/wavejson.js';

export {
  expectedScreen,
  simulate,
  simulateChip,
  UNWRITTEN,
  type ChipRun,
  type Design,
  type HdlDesign,
  type Progress,
  type Run,
  type RunDiagramOptions,
  type RunSummary,
  type SimulateChipOptions,
  type SimulateOptions,
  type TraceOptions,
} from './run/index.js';
export {
  Ili9341,
  runLt24Setup,
  type Chip,
  type ChipOptions,
  type TimingResult,
} from './chips/index.js';
export type { Clock } from './clock.js';
export { Simulator, type SimulatorOptions } from './engine/index.js';
export type { Finding, Severity } from './findings.js';
export { InputError } from './input-error.js';
export type { Indexed, Picture } from './picture.js';
export {
  formatSteps,
  parseScript,
  type CursorStep,
  type DrawStep,
  type Handshake,
  type ParseOptions,
  type Script,
  type ScriptDesign,
  type Shape,
  type Step,
} from './script/index.js';

export {
  arbitraries,
  assertDesign,
  assertSteps,
  testDesign,
  type Counterexample,
  type Coverage,
  type Reach,
  type Strictness,
  type TestOptions,
  type TestResult,
} from './verify/index.js';

export { stateTable } from '../rtl/diagrams/state-table.js';
export { datapathDiagram, stateChart } from './diagrams/index.js';

export { toVerilog } from '../rtl/export/verilog.js';
export { toVhdl } from '../rtl/export/vhdl.js';
export { toTestbench } from './export/index.js';

export {
  checkRecording,
  recordingDiagram,
  type Check,
  type CheckOptions,
  type RecordingDiagramOptions,
} from './recording/index.js';
export { readRecording } from '../waves/read/read-recording.js';
export { bytesSource, type Recording } from '../waves/read/recording.js';

export * from './chips/hd61202/index.js';
export * from './chips/s1d13705/index.js';
export * from './chips/sed1335/index.js';
export * from './chips/ssd1963/index.js';

/** The part of the library that needs nothing of Node, and so also runs in a browser. */
export * from '../rtl/index.js';
export { lcdCtrl } from '../rtl/lcd-ctrl/lcd-ctrl.js';

export { buildDiagram, type Diagram, type DiagramOptions } from '../waves/diagram.js';
export { toSvg } from '../waves/svg.js';
export { toText, type TextOptions } from '../waves/text.js';
export type { Level, SignalTrace, Trace } from '../waves/trace.js';
export { WaveError } from '../waves/wave-error.js';
export { toWaveJson, type WaveJson } from '../waves/wavejson.js';

export type { Design, HdlDesign } from './bench/design.js';
export { expectedScreen, UNWRITTEN } from './bench/expected-screen.js';
export type { Run, RunSummary, TraceOptions } from './bench/run.js';
export type { RunDiagramOptions } from './bench/run-diagram.js';
export { simulate, type Progress, type SimulateOptions } from './bench/simulate.js';
export type { Chip, TimingResult } from './chips/chip.js';
export { Ili9341 } from './chips/ili9341/ili9341.js';
export { runLt24Setup } from './chips/ili9341/lt24-setup.js';
export type { Clock } from './clock.js';
export { Simulator, type SimulatorOptions } from './engine/simulator.js';
export type { Finding, Severity } from './findings.js';
export { InputError } from './input-error.js';
export type { Indexed, Picture } from './picture.js';
export { formatSteps } from './script/format.js';
export { parseScript, type ParseOptions, type Script } from './script/parse.js';
export type { ScriptDesign } from './script/script.js';
export type { CursorStep, DrawStep, Handshake, Step } from './script/steps.js';

export { arbitraries } from './verify/arbitraries.js';
export { assertDesign, assertSteps, type Strictness } from './verify/assert.js';
export type { Counterexample } from './verify/counterexample.js';
export type { Coverage } from './verify/coverage.js';
export type { Reach } from './verify/reach.js';
export { testDesign, type TestOptions, type TestResult } from './verify/test-design.js';

export { stateTable } from '../rtl/pictures/state-table.js';
export { datapathDiagram, stateChart } from './figures/graphviz.js';

export { toVerilog } from '../rtl/hdl/verilog.js';
export { toVhdl } from '../rtl/hdl/vhdl.js';
export { toTestbench } from './testbench/testbench.js';

export { checkRecording, type Check, type CheckOptions } from './check/check.js';
export { recordingDiagram, type RecordingDiagramOptions } from './figures/recording-diagram.js';
export { readRecording } from '../waves/read/read-recording.js';
export { bytesSource, type Recording } from '../waves/read/recording.js';

export type { ChipOptions } from './chips/options.js';
export type { Shape } from './draw/shapes.js';
export { simulateChip, type ChipRun, type SimulateChipOptions } from './hosted/simulate-chip.js';
export * from './chips/hd61202/index.js';
export * from './chips/s1d13705/index.js';
export * from './chips/sed1335/index.js';
export * from './chips/ssd1963/index.js';

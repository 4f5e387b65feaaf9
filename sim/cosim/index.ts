/** A user's HDL running under GHDL or Icarus, in step with a run. */
export {
  bind,
  bindPorts,
  describeBinding,
  PORT_WIDTHS,
  type Binding,
  type HdlOptions,
} from './binding.js';
export {
  boardRequest,
  NO_HOOKUP,
  readBoardAnswer,
  type BoardAnswer,
  type Hookup,
} from './board-protocol.js';
export { NO_DIAGNOSIS, type Diagnosis } from './diagnosis.js';
export { GhdlTree, type Node as GhdlNode } from './ghdl-tree.js';
export { HdlRig } from './hdl-rig.js';
export { outsideTheEdge } from './outside-edge.js';
export {
  INSTANCES,
  MARK,
  REQUEST_PORTS,
  SimulatorFailure,
  TESTBENCH,
  type Device,
} from './protocol.js';
export { hdlWarning, incompleteLists } from './sensitivity.js';
export { blank, lineAt, splitOutside, type Source, type Unit } from './unit.js';
export { verilogBench } from './verilog-bench.js';
export { VERILOG_PRELUDE, verilogBoardBench } from './verilog-board-bench.js';
export { verilogPowerUp } from './verilog-power-up.js';
export { instantiatesModule, readModules } from './verilog-source.js';
export { verilogPorts } from './verilog-wiring.js';
export { vhdlBench } from './vhdl-bench.js';
export {
  analysisOrder,
  architecturesOf,
  instantiatesEntity,
  readEntities,
  baseType,
  withoutVhdlComments,
} from './vhdl-source.js';
export { vhdlBoardBench } from './vhdl-board-bench.js';
export { vhdlPowerUp } from './vhdl-power-up.js';
export { vhdlPorts } from './vhdl-wiring.js';
export { faultsBehind, type Net, type WiringFault } from './wiring.js';
export { CRASH_ON_ZERO } from './zero-draw.js';
export { importDesign } from './import-design.js';
export { explainDifference, mayDiffer } from './twin.js';

/** Reads Quartus's files, and mends copies of HDL that only Quartus accepts. */
export { ALTSYNCRAM, contentsOf, loading, unmodelled } from './altsyncram.js';
export { initEdits } from './init-attribute.js';
export { readIntelHex } from './intel-hex.js';
export { parametersAt } from './instance-ports.js';
export { join } from './join.js';
export { withoutWrappers } from './wrappers.js';
export { readMif } from './mif.js';
export {
  applyEdits,
  sameName,
  withoutSwitchedOff,
  type DesignUnit,
  type Edit,
  type Use,
} from './outline.js';
export { withPllClocks } from './pll.js';
export { PLLS } from './pll-models.js';
export { readRevisions, readSettings, type Assignment } from './settings.js';
export { verilogStub, verilogWrapper, WRAPPER } from './verilog-stubs.js';
export { vhdlInterfaceOf, vhdlStub, withGenerics } from './vhdl-stubs.js';
export {
  OURS,
  verilogModel,
  VHDL_ATTRIBUTES,
  vhdlComponents,
  type Parameters,
} from './vendor-ip.js';
export { mendEdges } from './verilog-edges.js';
export { outlineVerilog, withoutVerilogComments } from './verilog-outline.js';
export { adaptor } from './vhdl-adaptor.js';
export { componentsIn, contextOf, defaultsFor } from './vhdl-components.js';
export { outlineVhdl } from './vhdl-outline.js';

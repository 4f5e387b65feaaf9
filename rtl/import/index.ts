/** Turns what a synthesis tool made of VHDL or Verilog into a netlist. */
export * from './cells.js';
export type { Assumption, Imported, ImportOptions } from './imported.js';
export { readYosys, type YosysJson } from './yosys.js';
export { toModule } from './to-module.js';
export type { Place } from './words/words.js';
export type { Declared, Position, Shape, Sources } from './ghdl/design.js';
export { readPositions } from './ghdl/positions.js';
export { readGhdl } from './ghdl/read.js';

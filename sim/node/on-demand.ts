// A run of the built-in design needs none of these, so their code is loaded at the first call.
import type * as designs from './design/load-design.js';
import type * as hdl from './simulators/load-hdl.js';

/** Compiles a user's VHDL or Verilog files, in any order, and works out how to drive them. */
export const loadHdl: typeof hdl.loadHdl = async (...given) =>
  (await import('./simulators/load-hdl.js')).loadHdl(...given);

export const loadDesignFiles: typeof designs.loadDesignFiles = async (files) =>
  (await import('./design/load-design.js')).loadDesignFiles(files);

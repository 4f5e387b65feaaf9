// A run of the built-in design needs none of these, so their code is loaded at the first call.
import type * as boards from './board/open-board.js';
import type * as designs from './design/load-design.js';
import type * as live from './live/live-board.js';
import type * as hdl from './simulators/load-hdl.js';

/** Compiles a user's VHDL or Verilog files, in any order, and works out how to drive them. */
export const loadHdl: typeof hdl.loadHdl = async (...given) =>
  (await import('./simulators/load-hdl.js')).loadHdl(...given);

export const loadDesignFiles: typeof designs.loadDesignFiles = async (files) =>
  (await import('./design/load-design.js')).loadDesignFiles(files);

/** Reads a project, and works out how it sits on the board. `new Board(plan)` switches it on. */
export const loadBoard: typeof boards.loadBoard = async (...given) =>
  (await import('./board/open-board.js')).loadBoard(...given);

/** Does what `lcdsim board` does with a folder, a `.qsf` or source files, but writes nothing. */
export const runBoard: typeof boards.runBoard = async (...given) =>
  (await import('./board/open-board.js')).runBoard(...given);

export const serveBoard: typeof live.serveBoard = async (options) =>
  (await import('./live/live-board.js')).serveBoard(options);

/** Compiles any netlist to JavaScript and runs it. It knows nothing of LCDs. */
export { compileFunction, Emitter } from './javascript.js';
export { LOG_END, LOG_ROWS } from './log.js';
export { PathMap } from './path-map.js';
export { describeSignal, Probe, signalNamed } from './probe.js';
export { Program } from './program.js';
export { Runner } from './runner.js';
export { Simulator, type SimulatorOptions } from './simulator.js';

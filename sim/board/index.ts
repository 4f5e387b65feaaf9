/** A whole project on a DE1-SoC, with its keys, serial port and panel. */
export { checkAction, describeAction, type Action } from './actions.js';
export { TAP, tapsOf } from './backend.js';
export type {
  Backend,
  Driven,
  FsmState,
  InnerController,
  Listener,
  Machine,
  MachineMaker,
} from './backend.js';
export { Board, PRESS_PS } from './board.js';
export type { Digit, Led } from './indicators.js';
export { POWER_UP_CYCLES } from './peripherals.js';
export { planBoard, type BoardOptions, type BoardPlan } from './plan.js';
export { BoardRun, readDuration, type BoardProgress, type PlayOptions } from './run-board.js';
export { WAITS_PS } from './settle.js';
export type { BoardSummary, Stage } from './summary.js';
export type { Level, PortBit } from './wiring/ports.js';
export type { Wiring } from './wiring/wiring.js';
export type {
  Attachment,
  Language,
  MissingTable,
  Project,
  ProjectPort,
  ProjectSource,
} from './project.js';

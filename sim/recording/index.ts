/** Finds the pins in a recording, replays it into a chip and draws it. Formats are in waves/read. */
export { BACKLIGHT, Dimmer } from './backlight.js';
export { BLANK_CAUSES } from './blank-causes.js';
export { checkRecording, type Check, type CheckOptions } from './check.js';
export { placePins } from './chip-driver.js';
export { commandLines, MAX_COMMANDS } from './command-log.js';
export { recordingDiagram, type RecordingDiagramOptions } from './diagram/recording-diagram.js';
export { PORTS } from './find-ports.js';
export { levelOf } from './pin-trace.js';
export { linesOf } from './names.js';
export { isSame, type Plan } from './plan.js';
export { SET_UP_PS } from './replay.js';
export { Levels, scan, Selection, type Listener } from './scan.js';
export type { CheckSummary, ContractSummary } from './summary.js';
export { variantFor } from './other-chip.js';

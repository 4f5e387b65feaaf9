/** The script language, and the shapes, fonts and images that it draws. */
export { checkSteps } from './check-steps.js';
export { clipping } from './clipping.js';
export { decodeText } from './decode-text.js';
export { DEMO_SCRIPT } from './demo.js';
export { isLit, patchesOf, type Patch } from './draw/bitmap.js';
export { visibleBlocks } from './draw/blocks.js';
export { rgb, type Rgb } from './draw/colour.js';
export { FONTS } from './draw/fonts.js';
export { colourAt } from './draw/image.js';
export type { Block, Image, Point, Shape, Size } from './draw/shapes.js';
export { expandScript } from './expand.js';
export { excerptOf, formatSteps } from './format.js';
export { LIMITS, tooLarge } from './limits.js';
export { parseScript, type ParseOptions, type Script } from './parse.js';
export { HANDSHAKE_FLAGS, HOST_TARGET, PORT_NAMES, PORTS, type ScriptDesign } from './script.js';
export type {
  CursorStep,
  DrawStep,
  DriveStep,
  Handshake,
  Operation,
  PortInputs,
  Step,
} from './steps.js';
export { printable } from './words.js';

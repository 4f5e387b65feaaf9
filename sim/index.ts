export * from './core.js';
export {
  initProject,
  loadDesign,
  loadHdl,
  loadScript,
  openRecording,
  saveCheck,
  saveDiagram,
  saveRun,
  saveVerification,
  toPng,
  verify,
  type LoadedDesign,
  type SaveOptions,
  type SaveVerificationOptions,
  type Verification,
  type VerifyOptions,
} from './node/index.js';
export type { HdlOptions } from './cosim/index.js';

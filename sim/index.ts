export * from './core.js';
export { saveDiagram } from './node/diagram-file.js';
export { loadScript } from './node/load-script.js';
export { saveRun, type SaveOptions } from './node/save-run.js';
export { initProject } from './node/init-project.js';
export { loadDesign, type LoadedDesign } from './node/load-design.js';
export { saveVerification, type SaveVerificationOptions } from './node/save-verification.js';
export { verify, type Verification, type VerifyOptions } from './node/verify.js';

/** Everything that needs files or processes, in subfolders by job. */
export { initProject } from './design/init-project.js';
export { testDependencies } from './design/init-templates.js';
export { loadDesign, type LoadedDesign } from './design/load-design.js';
export { checkReplaceable, sealed } from './design/sealed-export.js';
export { loadScript } from './files/load-script.js';
export { openRecording } from './files/open-recording.js';
export { packageInfo } from './files/package-info.js';
export { shortPath } from './files/short-path.js';
export { checkNotOwnText, writeOutputs } from './files/write-outputs.js';
export { loadDesignFiles, loadHdl } from './on-demand.js';
export { rendererFor, saveDiagram } from './save/diagram-file.js';
export { toPng } from './save/png.js';
export { saveCheck } from './save/save-check.js';
export { saveRun, type SaveOptions } from './save/save-run.js';
export { svgToPng } from './save/svg-to-png.js';
export { languageOf } from './simulators/endings.js';
export {
  counterexampleFiles,
  saveVerification,
  type SaveVerificationOptions,
} from './verify/save-verification.js';
export { verify, type Verification, type VerifyOptions } from './verify/verify.js';

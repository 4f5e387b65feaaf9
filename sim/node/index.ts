/** Everything that needs files or processes, in subfolders by job. */
export type { OpenBoardOptions, RunBoardOptions } from './board/open-board.js';
export { saveBoard, type SaveBoardOptions } from './board/save-board.js';
export { initProject } from './design/init-project.js';
export { testDependencies } from './design/init-templates.js';
export { loadDesign, type LoadedDesign } from './design/load-design.js';
export { checkReplaceable, sealed } from './design/sealed-export.js';
export { loadScript } from './files/load-script.js';
export { openRecording } from './files/open-recording.js';
export { packageInfo } from './files/package-info.js';
export { readFile } from './files/read-file.js';
export { shortPath } from './files/short-path.js';
export { checkNotOwnText, writeOutputs } from './files/write-outputs.js';
export { loadBoard, loadDesignFiles, loadHdl, runBoard, serveBoard } from './on-demand.js';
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

export * from './core.js';
export { saveDiagram } from './node/diagram-file.js';
export { loadScript } from './node/load-script.js';
export { saveRun, type SaveOptions } from './node/save-run.js';

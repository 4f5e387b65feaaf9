/** The page report.html, and the viewer inside it. */
export { base64 } from './base64.js';
export { boardReport, visible } from './board-report.js';
export { checkReport } from './check-report.js';
export { chipRunReport } from './chip-run-report.js';
export { captions } from './live/captions.js';
export { livePage, livePolicy, type LiveAssets } from './live/page.js';
export { controlParts, lampParts, verdictParts } from './live/parts.js';
export { MOST_FILE_BYTES } from './live/protocol.js';
export type { Band, Command, Control, LiveView, Update } from './live/protocol.js';
export { renderPage, type PageAssets } from './page.js';
export type { Drawing, Drawings, Report } from './report.js';
export { runReport } from './run-report.js';
export { verifyReport } from './verify-report.js';

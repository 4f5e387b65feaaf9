/** The page report.html, and the viewer inside it. */
export { base64 } from './base64.js';
export { boardReport, visible } from './board-report.js';
export { checkReport } from './check-report.js';
export { chipRunReport } from './chip-run-report.js';
export { renderPage, type PageAssets } from './page.js';
export type { Drawing, Drawings, Report } from './report.js';
export { runReport } from './run-report.js';
export { verifyReport } from './verify-report.js';

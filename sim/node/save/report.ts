import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { datapathDiagram, stateChart } from '../../diagrams/index.js';
import type { Module } from '../../../rtl/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { isHdl, type Design } from '../../run/index.js';
import { InputError } from '../../input-error.js';
import {
  renderPage,
  type Drawing,
  type Drawings,
  type PageAssets,
  type Report,
} from '../../report/index.js';
import { packageInfo } from '../files/package-info.js';
import { shortPath } from '../files/short-path.js';

export const REPORT_FILE = 'report.html';

/** The bytes of report.html. The viewer is copied from the build without being decoded. */
export async function reportFile(report: Report): Promise<Uint8Array> {
  const { root, version } = packageInfo();
  const built = (name: string): Buffer => readFileSync(join(root, 'dist/report', name));
  const assets = JSON.parse(built('assets.json').toString()) as PageAssets;
  const { design } = report;
  let drawings: Drawings | undefined;
  if (design === lcdCtrl) drawings = assets.builtIn;
  else if (design && !isHdl(design)) drawings = await draw(design);
  const [before, after] = renderPage(report, drawings, assets, version);
  return Buffer.concat([Buffer.from(before), built('viewer.js'), Buffer.from(after)]);
}

/** What a report calls a design: its files, where they are known. */
export function nameOf(design: Design | undefined, files: readonly string[] = []): string {
  if (design === lcdCtrl) return 'the built-in LCD_CTRL';
  return files.map(shortPath).join(', ') || (design?.name ?? 'an LCD_CTRL');
}

async function draw(design: Module): Promise<Drawings> {
  return {
    chart: await unlessTooLarge(stateChart(design)),
    datapath: await unlessTooLarge(datapathDiagram(design)),
  };
}

async function unlessTooLarge(svg: Promise<string>): Promise<Drawing> {
  try {
    return { svg: await svg };
  } catch (error) {
    if (error instanceof InputError) return { omitted: `Left out: ${error.message}` };
    throw error;
  }
}

import { spawnSync } from 'node:child_process';
import type { Workspace } from '../simulators/workspace.js';
import { cached } from './cache.js';

/** Null without GHDL, which is reported where it is needed. */
export function ghdlVersion(): string | null {
  return spawnSync('ghdl', ['--version'], { encoding: 'latin1', timeout: 60_000 }).stdout;
}

/** Printing it takes GHDL longer than all else, so it is kept. Empty, and made anew, if it is cut short. */
export function analysisAsXml(
  copies: readonly string[],
  flags: readonly string[],
  workspace: Workspace,
): string {
  const meant = flags.filter((flag) => flag !== '-fno-caret-diagnostics');
  const args = ['--file-to-xml', ...meant, ...copies];
  return cached([ghdlVersion(), args, copies.map((copy) => workspace.read(copy))], (): string => {
    const xml = workspace.runToFile('ghdl', args);
    return xml.includes('</root>') ? xml : '';
  });
}

import type { Finding } from '../../findings.js';
import type { Binding, HdlOptions, Net, Source } from '../../cosim/index.js';
import { InputError } from '../../input-error.js';
import type { Command } from './simulator-process.js';
import type { Workspace } from './workspace.js';

const SHOWN_LINES = 15;
export const OTHER_FILES = 'If it is in another file, name that file too.';

export interface Compiled {
  readonly binding: Binding;
  /** Starts the testbench. Absent if the simulator is not installed. */
  readonly command?: Command;
  /** Such as `VHDL-93 under GHDL`. */
  readonly language: string;
  /** Set by the simulator's speed, so that a default test run stays short. */
  readonly cycleBudget: number;
  readonly warnings: readonly Finding[];
  /** The top unit's ports. None if the tool cannot show how they are wired. */
  readonly nets: readonly Net[];
}

export type Toolchain = (
  sources: readonly Source[],
  options: HdlOptions,
  workspace: Workspace,
) => Compiled;

/** A compiler's own words, with the user's file names. */
export function compileError(
  tool: string,
  output: string,
  workspace: Workspace,
  advice: string = '',
): InputError {
  const lines = workspace.restoreNames(output).trimEnd().split('\n');
  const shown = lines.filter((line) => !line.endsWith('compilation error')).slice(0, SHOWN_LINES);
  return new InputError(
    [`${tool} cannot compile the design:`, ...shown, advice].join('\n').trimEnd(),
  );
}

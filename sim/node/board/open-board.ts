import { BoardRun, readDuration } from '../../board/index.js';
import type { BoardOptions, BoardPlan, PlayOptions } from '../../board/index.js';
import { periodOf } from '../../clock.js';
import { allowedRules } from '../../run/index.js';
import { loadProject } from '../project/load-project.js';
import { planOnEngine, type EngineOptions } from './simulator-machine.js';

export interface OpenBoardOptions extends BoardOptions, EngineOptions {
  /** The entity or module, if it is not the one that the project names. */
  readonly top?: string;
}

export type RunBoardOptions = OpenBoardOptions & PlayOptions;

/** Reads a project, and works out how it sits on the board. */
export async function loadBoard(
  paths: string | readonly string[],
  { top, ...options }: OpenBoardOptions = {},
): Promise<BoardPlan> {
  periodOf(options.clock); // A bad flag is refused before the project is compiled.
  const allow = allowedRules(options.allow);
  const project = await loadProject([paths].flat(), { top });
  return planOnEngine(project, { ...options, allow });
}

/** Does what `lcdsim board` does with a folder, a `.qsf` or source files, but writes nothing. */
export async function runBoard(
  paths: string | readonly string[],
  options: RunBoardOptions = {},
): Promise<BoardRun> {
  readDuration(options.for);
  return new BoardRun(await loadBoard(paths, options), options);
}

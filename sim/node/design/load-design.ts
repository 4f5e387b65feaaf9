import { realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { LCD_CTRL_PORTS, type Module } from '../../../rtl/index.js';
import { isNetlist } from '../../../rtl/language/instance.js';
import { InputError } from '../../input-error.js';
import { DESIGN_ENDINGS, type Exports } from './design-imports.js';
import { DesignLinker } from './design-linker.js';
import { failingOnExit } from './design-run.js';
import { readDesignText } from './design-source.js';
import { shortPath } from '../files/short-path.js';

export interface LoadedDesign {
  readonly design: Module;
  /** The absolute path of each of its files, the top one first. */
  readonly sources: string[];
}

/** Runs a TypeScript or JavaScript file, read afresh, and gives the module that it exports. */
export async function loadDesign(file: string): Promise<LoadedDesign> {
  const place = { file: shortPath(file) };
  readDesignText(place.file); // A missing file or a folder is explained before its ending.
  if (!DESIGN_ENDINGS.includes(extname(file).toLowerCase())) {
    throw new InputError(`a design's name must end in ${DESIGN_ENDINGS.join(', ')}.`, place);
  }
  const linker = new DesignLinker((await import('jiti')).createJiti);
  const { exports } = await failingOnExit(place.file, linker.load(realpathSync(file)));
  return { design: chooseDesign(exports, place.file), sources: linker.paths };
}

/** For a list from a command line or a script. The first file must import any others. */
export async function loadDesignFiles([
  top = '',
  ...others
]: readonly string[]): Promise<LoadedDesign> {
  const loaded = await loadDesign(top);
  for (const file of others.map(shortPath)) {
    readDesignText(file);
    if (loaded.sources.includes(realpathSync(file))) continue;
    const cause = `${shortPath(top)} does not import this file. Name only the design's top file.`;
    throw new InputError(cause, { file });
  }
  return loaded;
}

function chooseDesign(exports: Exports, file: string): Module {
  if (isModule(exports)) return exports;
  const entries = Object.entries<unknown>({ ...exports });
  const preferred = entries.find(([name]) => name === 'default');
  if (preferred) {
    if (isModule(preferred[1])) return preferred[1];
    const cause = 'the default export is not a module. Export what defineModule(…) gives.';
    throw new InputError(cause, { file });
  }
  const names = new Map<Module, string>();
  for (const [name, value] of entries) if (isModule(value)) names.set(value, name);
  const fitting = [...names.keys()].filter(hasLcdCtrlPorts);
  const candidates = fitting.length > 0 ? fitting : [...names.keys()];
  const [first, second] = candidates;
  if (!first) {
    throw new InputError('no module is exported. Write: export default defineModule(…)', { file });
  }
  if (!second) return first;
  const listed = candidates.map((module) => names.get(module)).sort();
  throw new InputError(
    `several modules could be the design: ${listed.join(', ')}. Choose one, as in: export default ${listed[0] ?? ''};`,
    { file },
  );
}

function isModule(value: unknown): value is Module {
  return isNetlist(value);
}

/** By name only, so that a wrong width is reported as that. */
function hasLcdCtrlPorts({ ports }: Module): boolean {
  return (['inputs', 'outputs'] as const).every((direction) =>
    Object.keys(LCD_CTRL_PORTS[direction]).every((name) => name in ports[direction]),
  );
}

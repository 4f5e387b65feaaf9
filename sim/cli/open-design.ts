import { resolve } from 'node:path';
import { languageOf, loadDesignFiles, loadHdl, shortPath } from '../node/index.js';
import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { notesOn, type Design, type Engine } from '../run/index.js';
import { InputError } from '../input-error.js';
import { parseMap } from '../port-spellings.js';
import type { ScriptDesign } from '../script/index.js';

export interface DesignFlags {
  readonly top?: string;
  readonly map?: string;
  readonly engine?: Engine;
}

export interface OpenDesign {
  readonly design: Design;
  /** As a script would name it. No files: the built-in design. */
  readonly named: ScriptDesign;
  /** Every file that it was read from. */
  readonly sources: string[];
}

/** Loads the design that `files` hold, in any language. The flags win over what a script says. */
export async function openDesign(given: ScriptDesign, flags: DesignFlags): Promise<OpenDesign> {
  const { files } = given;
  const named = {
    files,
    top: flags.top ?? given.top,
    map: { ...given.map, ...parseMap(flags.map ?? '') },
  };
  if (files.some(languageOf)) {
    const design = await loadHdl(files, { ...named, engine: flags.engine });
    return { design, named, sources: files.map((file) => resolve(file)) };
  }
  if (named.top !== undefined || Object.keys(named.map).length > 0) {
    throw new InputError('--top and --map are for a design in VHDL or Verilog, and none is named.');
  }
  if (files.length === 0) return { design: lcdCtrl, named, sources: [] };
  return { ...(await loadDesignFiles(files)), named };
}

/** The `design` of a command's JSON. */
export function describeDesign({ design, named }: OpenDesign): {
  name: string;
  files: string[];
  decisions: readonly string[];
} {
  return {
    name: design.name,
    files: named.files.map(shortPath),
    decisions: notesOn(design).decisions,
  };
}

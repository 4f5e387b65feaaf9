import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../input-error.js';
import { packageFiles, projectFiles } from './init-templates.js';

/**
 * Writes an editable copy of LCD_CTRL, a script and a test into `dir`, with a package.json if it has
 * none, and gives the paths. If one of the others exists, it writes nothing.
 */
export function initProject(dir: string = '.'): string[] {
  const files = new Map([...projectFiles()].map(([name, text]) => [join(dir, name), text]));
  const taken = [...files.keys()].filter(isTaken);
  if (taken.length > 0) {
    throw new InputError(
      `${taken.join(', ')} already ${taken.length > 1 ? 'exist' : 'exists'}, so nothing was written. Give init a new folder.`,
    );
  }
  for (const [name, text] of isTaken(join(dir, 'package.json')) ? [] : packageFiles()) {
    if (!isTaken(join(dir, name))) files.set(join(dir, name), text);
  }

  const written: string[] = [];
  try {
    mkdirSync(dir || '.', { recursive: true });
    for (const [path, text] of files) {
      // "wx" also refuses a file that has appeared since the check.
      const descriptor = openSync(path, 'wx');
      written.push(path);
      try {
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
    }
  } catch (error) {
    for (const path of written) rmSync(path, { force: true });
    const { code = String(error) } = error as NodeJS.ErrnoException;
    const cause = ['EEXIST', 'ENOTDIR'].includes(code) ? 'a file is in the way' : code;
    throw new InputError(`cannot be written (${cause}). Choose a folder that you may write to.`, {
      file: dir,
    });
  }
  return written;
}

/** A link counts even if it leads nowhere. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

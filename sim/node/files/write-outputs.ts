import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../input-error.js';

/** A file's whole content, or a function that streams it. */
export type Content = string | Uint8Array | ((write: (chunk: string) => void) => void);

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'no permission to write there',
  EPERM: 'no permission to write there',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EEXIST: 'a file is in the way of its folder',
  ENOTDIR: 'a file is in the way of its folder',
};

/**
 * Writes all the files or none: each goes to a temporary name first. A file that is one of
 * `sources`, under any name, is refused.
 */
export function writeOutputs(
  files: ReadonlyMap<string, Content>,
  sources: readonly string[],
): string[] {
  const paths = [...files.keys()];
  checkOutputs(paths, sources);
  const temporary = (path: string): string =>
    join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
  const begun: string[] = [];
  let current = '';
  try {
    for (const [path, content] of files) {
      current = path;
      mkdirSync(dirname(path), { recursive: true });
      const descriptor = openSync(temporary(path), 'w');
      begun.push(temporary(path));
      try {
        if (typeof content !== 'function') writeFileSync(descriptor, content);
        else content((chunk) => writeFileSync(descriptor, chunk));
      } finally {
        closeSync(descriptor);
      }
    }
    for (current of paths) renameSync(temporary(current), current);
  } catch (error) {
    for (const path of begun) rmSync(path, { force: true });
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw new InputError(`cannot be written: ${CAUSES[code] ?? code}. Choose another place.`, {
      file: current,
    });
  }
  return paths;
}

/** How an earlier output begins, for endings that users' own files have too. */
const OUR_TEXT: Readonly<Record<string, RegExp>> = {
  '.json': /^\s*\{\s*"signal"/,
  '.md': /^(?:#+ \w+\n\n)?\| *State/,
  '.txt': /[─│]/,
};

/** Refuses to replace notes or settings with a diagram or a table. */
export function checkNotOwnText(file: string): void {
  const ours = OUR_TEXT[extname(file).toLowerCase()];
  if (!ours || !inspect(file)?.isFile) return;
  const text = readFileSync(file, 'utf8');
  if (text === '' || ours.test(text)) return;
  throw new InputError(
    'exists and is not an earlier output of this kind. Choose another name, or delete it.',
    { file },
  );
}

function checkOutputs(paths: readonly string[], sources: readonly string[]): void {
  const inputs = new Set(sources.map((source) => inspect(source)?.identity));
  for (const file of paths) {
    const found = inspect(file);
    if (found && inputs.has(found.identity)) {
      throw new InputError(
        'is an input of this command, and would be overwritten. Choose another place for the output.',
        { file },
      );
    }
    if (found && !found.isFile) {
      throw new InputError(
        'is not an ordinary file, so it cannot be replaced. Choose another place.',
        { file },
      );
    }
  }
}

function inspect(path: string): { identity: string; isFile: boolean } | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return { identity: `${stats.dev}:${stats.ino}`, isFile: stats.isFile() };
  } catch {
    return undefined;
  }
}

import { readdirSync, statSync, type Dirent } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { withCommas } from '../../../waves/wording.js';
import { InputError } from '../../input-error.js';
import { decodeText } from '../../script/index.js';
import { readFile } from '../files/read-file.js';
import { shortPath } from '../files/short-path.js';

export const MOST_ENTRIES = 20_000;
const DEEPEST = 10;
const LARGEST_FILE = 16_000_000;
const SKIPPED = /^(?:\..*|db|incremental_db|greybox_tmp|node_modules|__MACOSX)$/;
const SET_ASIDE =
  /(?<![a-z])(?:old|backups?|bak|copy|copia|draft|antiguo|viejo|restored|bb|inst|tb|testbench|sim|simulation)(?![a-z])|\(\d+\)/gi;

/** Every file below a folder, in a fixed order. Links to folders are not followed. */
export function filesBelow(root: string, most: number = MOST_ENTRIES): string[] {
  const files: string[] = [];
  const folders = [{ path: resolve(root), depth: 0 }];
  let seen = 0;
  for (const { path, depth } of folders) {
    const entries = entriesOf(path);
    if ((seen += entries.length) > most) {
      const cause = `there are more than ${withCommas(most)} files here. Name the project's own folder or its .qsf.`;
      throw new InputError(cause, { file: shortPath(root) });
    }
    for (const entry of entries.filter(({ name }) => !SKIPPED.test(name))) {
      const inner = join(path, entry.name);
      if (entry.isDirectory() && depth < DEEPEST) folders.push({ path: inner, depth: depth + 1 });
      else if (entry.isFile() || (entry.isSymbolicLink() && kindOf(inner) === 'file'))
        files.push(inner);
    }
  }
  return files;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

/** Follows a path as Windows would: with either slash, and in any letter case. */
export function follow(from: string, written: string): string | undefined {
  let path = written.startsWith('/') ? sep : from;
  if (kindOf(resolve(from, written))) return resolve(from, written);
  for (const part of written.split(/[\\/]+/)) {
    const name = kindOf(join(path, part))
      ? part
      : entriesOf(path).find(({ name }) => fold(name) === fold(part))?.name;
    if (name === undefined) return undefined;
    path = join(path, name);
  }
  return path;
}

/** The file of that name whose folders are most like those written, and least like a backup's. */
export function byName(written: string, files: readonly string[]): string | undefined {
  const parts = fold(written)
    .split(/[\\/]+/)
    .reverse();
  const likeness = (path: string): number => {
    const own = fold(path).split(sep).reverse();
    const differs = parts.findIndex((part, at) => part !== own[at]);
    return differs < 0 ? parts.length : differs;
  };
  return files
    .filter((path) => fold(basename(path)) === parts[0])
    .sort((a, b) => likeness(b) - likeness(a) || setAside(a) - setAside(b))[0];
}

/** How many words in a path say that it is a copy or a test. Only differences mean anything. */
export function setAside(path: string): number {
  return path.match(SET_ASIDE)?.length ?? 0;
}

export function readText(path: string, what: string): string {
  const file = shortPath(path);
  const text = decodeText(readFile(file, what, LARGEST_FILE), file, what);
  return text.replace(/\r+\n?/g, '\n').replaceAll('\x1a', '');
}

function fold(name: string): string {
  return name.normalize().toLowerCase();
}

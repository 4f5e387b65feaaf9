import { basename, dirname, resolve, sep } from 'node:path';
import {
  readRevisions,
  readSettings,
  sameName,
  type Assignment,
} from '../../board/quartus/index.js';
import { InputError, type Place } from '../../input-error.js';
import { shortPath } from '../files/short-path.js';
import { languageOf } from '../simulators/endings.js';
import { byName, filesBelow, follow, kindOf, readText, setAside } from './folder.js';

const LISTS_FILE =
  /^(?:VHDL|VERILOG|SYSTEMVERILOG|VERILOG_INCLUDE|SOURCE|QIP|QSYS|BDF|AHDL|MIF|HEX)_FILE$/;

/** What the user, or the project's settings, say that the design is made of. */
export interface Listing {
  readonly folder: string;
  readonly listed: string[];
  /** Where units that no listed file has are looked for. */
  readonly others: string[];
  /** Where tables and headers are looked for, when their paths are stale. */
  readonly nearby: () => readonly string[];
  readonly settingsFiles: string[];
  readonly decisions: string[];
  readonly macros: string[];
  readonly pins: ReadonlyMap<string, string>;
  readonly top?: { readonly name: string; readonly place: Place };
  readonly device?: string;
}

export function readListing(paths: readonly string[], top: string | undefined): Listing {
  for (const path of paths.filter((path) => kindOf(path) !== 'folder')) {
    if (!kindOf(path)) readText(path, 'project');
    if (!languageOf(path) && !/\.(?:q[spi][fp]|mif|hex)$/i.test(path))
      throw new InputError(
        'a project is a folder, a .qpf, a .qsf, or VHDL and Verilog files. Unpack an archive first.',
        { file: path },
      );
  }
  const folders = paths.filter((path) => kindOf(path) === 'folder').map((path) => resolve(path));
  const named = paths.filter((path) => kindOf(path) === 'file').map((path) => resolve(path));
  const folder = folders[0] ?? dirname(named[0] ?? '.');
  const others = folders.flatMap((each) => filesBelow(each));
  const projects = named.flatMap((path) =>
    /\.qpf$/i.test(path) ? revisionsOf(path) : /\.qsf$/i.test(path) ? path : [],
  );
  const found =
    projects.length > 0
      ? projects
      : others.filter((path) => /(?<!assignment_defaults)\.qsf$/i.test(path));
  const decisions: string[] = [];
  const qsf =
    projects.length > 0 || named.length === 0
      ? chooseSettings(found, others, top, decisions)
      : undefined;
  if (folders.length === 0 && (qsf ?? named.some((path) => /\.qpf$/i.test(path))))
    others.push(...filesBelow(folder));
  const nearby = (): string[] => (others.length > 0 ? others : ifSmall(folder));
  const listing: Listing = {
    folder: qsf ? dirname(qsf) : folder,
    listed: [],
    others,
    nearby,
    settingsFiles: [],
    decisions,
    macros: [],
    pins: new Map(),
  };
  const fromSettings = qsf ? addSettings(qsf, listing) : {};
  for (const path of named) {
    if (/\.qip$/i.test(path)) addSettings(path, listing);
    else listing.listed.push(path);
  }
  return { ...listing, ...fromSettings };
}

function revisionsOf(qpf: string): string[] {
  return readRevisions(readText(qpf, 'project file')).flatMap(
    (name) => follow(dirname(qpf), `${name}.qsf`) ?? [],
  );
}

/** For a folder that the user did not name, being too large is no error. */
function ifSmall(folder: string): string[] {
  return attempt(() => filesBelow(folder)) ?? [];
}

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function chooseSettings(
  found: readonly string[],
  files: readonly string[],
  top: string | undefined,
  decisions: string[],
): string | undefined {
  const current = files
    .filter((path) => /\.qpf$/i.test(path))
    .map((qpf) => attempt(() => revisionsOf(qpf)[0]));
  const ranked = found
    .map((path) => {
      const text = attempt(() => readText(path, 'settings file')) ?? '';
      const { assignments } = readSettings(text);
      const isTop = assignments.some(
        ({ name, value }) => name === 'TOP_LEVEL_ENTITY' && sameName(value, top ?? ''),
      );
      const isProject = assignments.some(
        ({ name }) => name === 'TOP_LEVEL_ENTITY' || LISTS_FILE.test(name),
      );
      const merits = [
        isTop,
        isProject,
        -setAside(dirname(path)),
        current.includes(path),
        -setAside(path),
        /LT24/i.test(text),
        -path.split(sep).length,
      ];
      return { path, merits: merits.map(Number) };
    })
    .sort((a, b) => byMerits(a.merits, b.merits));
  const [best, next] = ranked;
  if (!best) return undefined;
  const rest = ranked
    .slice(1, 6)
    .map(({ path }) => shortPath(path))
    .join(', ');
  if (next && byMerits(best.merits, next.merits) === 0 && dirname(best.path) !== dirname(next.path))
    throw new InputError(
      `There are several projects here: ${shortPath(best.path)}, ${rest}. Name one of them.`,
    );
  decisions.push(
    `The project is ${shortPath(best.path)}${next ? `, not ${rest}. Name another .qsf to run that` : ''}.`,
  );
  return best.path;
}

/** Orders by the first merit that differs, the higher first. */
export function byMerits(a: readonly number[], b: readonly number[]): number {
  return a.map((merit, at) => (b[at] ?? 0) - merit).find(Boolean) ?? 0;
}

function addSettings(path: string, listing: Listing): Pick<Listing, 'pins' | 'top' | 'device'> {
  const { listed, others, settingsFiles, decisions, macros } = listing;
  const [file, folder] = [shortPath(path), dirname(path)];
  const { assignments, pins } = readSettings(readText(path, 'settings file'));
  settingsFiles.push(path);
  const all = (pattern: RegExp): Assignment[] =>
    assignments.filter(({ name }) => pattern.test(name));
  for (const { value } of all(/^(?:SEARCH_PATH|USER_LIBRARIES)$/)) {
    const library = follow(folder, value);
    if (library) others.push(...ifSmall(library));
  }
  macros.push(...all(/^VERILOG_MACRO$/).map(({ value }) => value));
  // Sources are often beside the folder of the settings, but only a path that says so leads there.
  let above: string[] | undefined;
  const outside = (): string[] =>
    (above ??= all(LISTS_FILE).some(({ value }) => value.startsWith('..'))
      ? ifSmall(dirname(folder))
      : []);
  const moved: string[] = [];
  for (const { value } of all(LISTS_FILE)) {
    const exact = follow(folder, value) ?? follow(listing.folder, value);
    const found =
      exact && kindOf(exact) === 'file'
        ? exact
        : (byName(value, others) ?? byName(value, outside()));
    if (!found) continue;
    if (found !== exact) moved.push(shortPath(found));
    if (!/\.qip$/i.test(found)) listed.push(found);
    else if (!settingsFiles.includes(found)) addSettings(found, listing);
  }
  const besideListed = new Set(listed.map((each) => dirname(each)));
  others.push(
    ...outside().filter((each) => besideListed.has(dirname(each)) || /\.(?:mif|hex)$/i.test(each)),
  );
  if (moved.length > 0)
    decisions.push(`Not where ${basename(path)} says, but found by name: ${moved.join(', ')}.`);
  const top = all(/^TOP_LEVEL_ENTITY$/).at(-1);
  return {
    pins,
    top: top && { name: top.value.replace(/^\|/, ''), place: { file, line: top.line } },
    device: all(/^DEVICE$/).at(-1)?.value,
  };
}

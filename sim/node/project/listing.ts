import { basename, dirname, resolve } from 'node:path';
import { readSettings, type Assignment } from '../../board/quartus/index.js';
import { InputError, type Place } from '../../input-error.js';
import { shortPath } from '../files/short-path.js';
import { languageOf } from '../simulators/endings.js';
import { attempt } from './attempt.js';
import { chooseSettings, LISTS_FILE, revisionsOf } from './choose-settings.js';
import { byName, filesBelow, follow, kindOf, readText } from './folder.js';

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

/** For a folder that the user did not name, being too large is no error. */
function ifSmall(folder: string): string[] {
  return attempt(() => filesBelow(folder)) ?? [];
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

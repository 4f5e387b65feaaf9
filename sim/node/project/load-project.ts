import { resolve } from 'node:path';
import { ImportError } from '../../../rtl/import/index.js';
import type { Project, ProjectPort, ProjectSource } from '../../board/index.js';
import {
  sameName,
  withoutWrappers,
  withPllClocks,
  type DesignUnit,
} from '../../board/quartus/index.js';
import { analysisOrder } from '../../cosim/index.js';
import { Attachments } from './attachments.js';
import { bindUnits, type Bound } from './binding.js';
import { Catalogue, type Hierarchy } from './catalogue.js';
import { mendedCopies } from './copies.js';
import { readListing } from './listing.js';
import { MODELLED, Models } from './models.js';
import { refuseCpu, refuseMissing } from './refusals.js';
import { synthesise } from './synthesise.js';
import { findTop } from './top-level.js';

export interface ProjectOptions {
  /** The top level, in place of the one that the settings name or that would be found. */
  readonly top?: string;
}

/** Reads a folder, a .qpf, a .qsf or a list of files, and synthesises what its top level uses. */
export async function loadProject(
  paths: string | readonly string[],
  options: ProjectOptions = {},
): Promise<Project> {
  const given = [paths].flat();
  const listing = readListing(given.length > 0 ? given : ['.'], options.top);
  const catalogue = new Catalogue(listing);
  const [top, evidence] = findTop(catalogue, listing, options.top);
  const hierarchy = catalogue.below(top, MODELLED);
  refuseCpu(hierarchy, listing);
  const decisions = [
    ...listing.decisions,
    `The top level is ${top.name} (${top.source.file}:${top.line}), ${evidence}.`,
    ...passedOver(hierarchy, catalogue),
  ];

  const attachments = new Attachments(listing);
  const copies = mendedCopies(hierarchy, catalogue, attachments, decisions);
  const references = hierarchy.units.flatMap((from) => from.uses.map((use) => ({ use, from })));
  const models = new Models(references, attachments);
  const macros = copies.some(({ language }) => language === 'verilog')
    ? macroSource(listing.macros)
    : [];
  const bind = (notes: string[]): Bound =>
    bindUnits([...macros, ...models.sources, ...copies], notes);

  let bound = bind(decisions);
  let netlist: Project['netlist'];
  let cyclesPerClock = 1;
  try {
    let design = await synthesise(top, bound, attachments.all);
    if (models.learn(design)) design = await synthesise(top, (bound = bind([])), attachments.all);
    const clocked = withPllClocks(design);
    decisions.push(...clocked.decisions);
    [netlist, cyclesPerClock] = [withoutWrappers(clocked.design), clocked.cyclesPerClock];
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    refuseMissing(hierarchy, error, listing);
    netlist = error;
  }
  const vhdl = bound.sources.filter(({ language }) => language === 'vhdl');
  const isMixed = vhdl.length > 0 && vhdl.length < bound.sources.length;
  return {
    top: { name: top.name, language: top.language, file: top.source.file, line: top.line },
    ports: portsOf(top, netlist),
    pins: listing.pins,
    device: listing.device,
    decisions,
    files: [
      ...new Set([
        ...listing.settingsFiles,
        ...copies.map(({ file }) => resolve(file)),
        ...attachments.paths,
      ]),
    ],
    sources: [
      ...analysisOrder(vhdl).map((source): ProjectSource => ({ ...source, language: 'vhdl' })),
      ...bound.sources.filter(({ language }) => language === 'verilog'),
    ],
    attachments: attachments.all,
    missingTables: [...attachments.missing.values()],
    unsimulable: models.hasPll
      ? 'a PLL is modelled only in the netlist'
      : isMixed
        ? 'VHDL with Verilog, or with altsyncram, runs only as a netlist'
        : undefined,
    netlist,
    cyclesPerClock,
  };
}

function passedOver({ units }: Hierarchy, catalogue: Catalogue): string[] {
  return units
    .filter(({ kind }) => kind !== 'body')
    .flatMap(({ name, kind, source }) => {
      const others = catalogue
        .named(name)
        .filter((other) => other.kind === kind && other.source !== source);
      const files = others
        .slice(0, 3)
        .map((other) => other.source.file)
        .join(', ');
      return files ? `${name} is taken from ${source.file}, not from ${files}.` : [];
    });
}

function macroSource(macros: readonly string[]): ProjectSource[] {
  const text = macros
    .map((macro) => `\`define ${macro.replace('=', ' ').replaceAll('\\"', '"')}\n`)
    .join('');
  return text ? [{ file: 'macros-of-the-settings.v', text, language: 'verilog' }] : [];
}

function portsOf(top: DesignUnit, netlist: Project['netlist']): readonly ProjectPort[] {
  if (netlist instanceof ImportError) return top.ports;
  return netlist.ports.map(({ path: [name = ''], direction, bits }) => {
    const range = top.ports.find((port) => sameName(port.name, name))?.range;
    return { name, direction, width: bits.length, range };
  });
}

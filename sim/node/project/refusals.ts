import { extname, parse } from 'node:path';
import type { ImportError } from '../../../rtl/import/index.js';
import { sameName } from '../../board/quartus/index.js';
import { InputError } from '../../input-error.js';
import { shortPath } from '../files/short-path.js';
import { attempt } from './attempt.js';
import type { Hierarchy, Reference } from './catalogue.js';
import { readText } from './folder.js';
import type { Listing } from './listing.js';

const CPU = /altera_nios2|intel_niosv|altera_hps|cyclonev_hps/i;
const VENDOR = /^(?:alt|lpm_|[sd]cfifo|cyclone|arria|stratix|sld_|parallel_add)/i;
const NO_CPU =
  'lcdsim runs no software. Name a unit that drives the panel without it with --top, or record the pins and use "lcdsim check".';

function fileOf(name: string, ending: RegExp, { listed, others }: Listing): string | undefined {
  return [...listed, ...others].find(
    (path) => ending.test(extname(path)) && sameName(parse(path).name, name),
  );
}

function cpuSystem(name: string, listing: Listing): string | undefined {
  const path = fileOf(name, /\.(?:qsys|sopcinfo|sopc)$/i, listing);
  const hasCpu = path && CPU.test(attempt(() => readText(path, 'system')) ?? '');
  return hasCpu ? `${name} is a Qsys system with a CPU (${shortPath(path)}). ${NO_CPU}` : undefined;
}

/** Why a unit that the project has in another form than HDL cannot be run. */
export function foreignSource(name: string, listing: Listing): string | undefined {
  const forms: [RegExp, string, string][] = [
    [
      /\.[bg]df$/i,
      'a schematic',
      'In Quartus, open it and choose File > Create/Update > Create HDL Design File, and keep that file in the project.',
    ],
    [
      /\.qsys$/i,
      'a Qsys system',
      'Generate its HDL in Platform Designer, or name a unit without it with --top.',
    ],
    [
      /\.(?:tdf|smf|qxp|edf|vqm)$/i,
      'neither VHDL nor Verilog',
      'Write it in one of those, or name a unit without it with --top.',
    ],
  ];
  const [found] = forms.flatMap(([ending, what, advice]) => {
    const path = fileOf(name, ending, listing);
    return path ? `${name} is ${what} (${shortPath(path)}), which cannot be run. ${advice}` : [];
  });
  return cpuSystem(name, listing) ?? found;
}

const placeOf = ({ use, from }: Reference): { file: string; line: number } => ({
  file: from.source.file,
  line: use.line,
});

/** Before any tool is tried on the hundreds of files of such a system. */
export function refuseCpu({ units }: Hierarchy, listing: Listing): void {
  for (const from of units) {
    for (const use of from.uses) {
      const cause = CPU.test(use.name)
        ? `${use.name} is part of a CPU system. ${NO_CPU}`
        : cpuSystem(use.name, listing);
      if (cause) throw new InputError(cause, placeOf({ use, from }));
    }
  }
}

/** A unit that is named only in a branch that is not generated may be absent, so the tool decides. */
export function refuseMissing({ unbound }: Hierarchy, error: ImportError, listing: Listing): void {
  const words = error.message.toLowerCase().split(/\W+/);
  const missing =
    unbound.find(({ use }) => words.includes(use.name.toLowerCase())) ??
    unbound.find(
      ({ use, from }) =>
        use.kind === 'instance' && !/\bgenerate\b|`if|\bfor\s+\w+\s*:/i.test(from.code),
    );
  if (!missing) {
    if (error.kind === 'missing') throw new InputError(error.message, error.source);
    return;
  }
  const { name, kind } = missing.use;
  const cause = VENDOR.test(name)
    ? `${name} is vendor IP that has no model here; altsyncram, altpll and altera_pll have. Add a file with a unit of that name that does its job.`
    : `no file has the ${kind === 'package' ? 'package' : 'entity or module'} ${name}. Put its file in the project's folder, or name it too.`;
  throw new InputError(foreignSource(name, listing) ?? cause, placeOf(missing));
}

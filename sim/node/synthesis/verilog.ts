import { ImportError, type Synthesised } from '../../../rtl/import/index.js';
import type { Source } from '../../cosim/index.js';
import { cached } from './cache.js';
import { readingOrder, VerilogFiles } from './verilog-files.js';
import { explainFailure } from './yosys-errors.js';
import { readNetlist } from './yosys-netlist.js';
import { NETLIST, Yosys, yosysVersion } from './yosys.js';

export interface VerilogOptions {
  readonly top: string;
  /** Searched after the folders of the sources, for `include and $readmemh. */
  readonly includeFolders?: readonly string[];
  /** Models of modules, used only where the sources have none of that name. */
  readonly library?: readonly Source[];
  /** The text of each macro, by its name. */
  readonly defines?: Readonly<Record<string, string>>;
}

interface Unit {
  readonly copy: string;
  readonly isLibrary: boolean;
  isSystemVerilog: boolean;
}

const NAME = /^[A-Za-z_][\w$]*$/;
const DEFINES = 'lcdsim_defines.v';
/** With -defer, a module that is not used, such as a testbench, need not be synthesisable. */
const READ = 'read_verilog -defer -noblackbox -pwires -dump_ast1 -no_dump_ptr';
/** Nothing is optimised: that would give X a value, and drop names and lines. */
const PASSES = [
  'proc -noopt -norom',
  'delete t:$print t:$check',
  // With a buffer for each assignment, even two constants on one wire are two drivers.
  'design -push-copy; insbuf; check; design -pop',
  // A memory's contents must be seen to be constants. With every wire kept, this only joins nets.
  'setattr -set keep 1 w:*',
  'opt_clean t:$meminit* %m',
  'memory_collect',
];

/** Synthesises Verilog and SystemVerilog files, in any order. Throws an `ImportError`. */
export async function synthesiseVerilog(
  sources: readonly Source[],
  { top, includeFolders = [], library = [], defines = {} }: VerilogOptions,
): Promise<Synthesised> {
  const odd = [top, ...Object.keys(defines)].find((name) => !NAME.test(name));
  if (odd !== undefined) throw new ImportError(`"${odd}" is not a plain name.`, 'unsupported');
  const files = new VerilogFiles([...sources, ...library], includeFolders);
  const macros = Object.entries(defines).map(
    ([name, text]) => `\`define ${name} ${text.replace(/\s+/g, ' ')} \n`,
  );
  files.texts.set(DEFINES, macros.join(''));
  const units = [...readingOrder(sources), ...readingOrder(library)].map((source) => ({
    copy: files.add(source),
    isLibrary: library.includes(source),
    isSystemVerilog: /\.sv$/i.test(source.file),
  }));
  const key = ['yosys', yosysVersion(), top, units, [...files.originals], [...files.texts]];
  return cached(key, async () => {
    const { netlist, log } = await runYosys(units, top, files);
    return readNetlist(netlist, log, files);
  });
}

/** A .v file that fails as Verilog-2005 is read again as SystemVerilog. */
async function runYosys(
  units: readonly Unit[],
  top: string,
  files: VerilogFiles,
): Promise<{ netlist: string; log: string }> {
  const yosys = new Yosys();
  let furthest: { progress: number; error: ImportError } | undefined;
  try {
    for (;;) {
      const reads = units.map(
        ({ copy, isLibrary, isSystemVerilog }) =>
          `${READ}${isSystemVerilog ? ' -sv' : ''}${isLibrary ? ' -nooverwrite' : ''} ${copy}`,
      );
      const script = [`${READ} ${DEFINES}`, ...reads, `hierarchy -check -top ${top}`, ...PASSES];
      const result = await yosys.run([...script, `write_json ${NETLIST}`].join('; '), files.texts);
      const { netlist, log } = result;
      if (netlist !== undefined) return { netlist, log };
      const error = explainFailure(result, files);
      const read = (log.match(/^Successfully finished Verilog frontend/gm)?.length ?? 1) - 1;
      const progress = read + 1 - 1 / (1 + (error.source?.line ?? 0));
      if (!furthest || progress > furthest.progress) furthest = { progress, error };
      const suspects = read < units.length ? units.slice(read, read + 1) : units;
      const retried = suspects.filter(({ isSystemVerilog }) => !isSystemVerilog);
      if (retried.length === 0 || error.kind !== 'tool') throw furthest.error;
      for (const unit of retried) unit.isSystemVerilog = true;
    }
  } finally {
    await yosys.close();
  }
}

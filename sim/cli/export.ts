import { extname } from 'node:path';
import { toVerilog } from '../../rtl/export/verilog.js';
import { toVhdl } from '../../rtl/export/vhdl.js';
import type { Module } from '../../rtl/index.js';
import type { Netlist } from '../../rtl/language/netlist.js';
import { chartDot } from '../../rtl/diagrams/chart-dot.js';
import { chartModel } from '../../rtl/diagrams/chart-model.js';
import { datapathDot } from '../../rtl/diagrams/datapath-dot.js';
import { datapathModel } from '../../rtl/diagrams/datapath-model.js';
import { stateTable } from '../../rtl/diagrams/state-table.js';
import { WaveError } from '../../waves/wave-error.js';
import { datapathDiagram, stateChart } from '../diagrams/index.js';
import { InputError } from '../input-error.js';
import {
  checkNotOwnText,
  checkReplaceable,
  sealed,
  svgToPng,
  writeOutputs,
  type LoadedDesign,
} from '../node/index.js';
import { didYouMean } from '../suggest.js';
import { toTestbench } from '../export/index.js';
import { netlistOf } from '../run/index.js';
import { openDesign, type DesignFlags } from './open-design.js';
import { EXIT, inert, print } from './terminal.js';

export interface ExportFlags extends DesignFlags {
  readonly design?: string[];
  readonly output?: string;
}

type Writer<Result> = (design: Netlist) => Result | Promise<Result>;

interface Export {
  /** What goes to standard output. */
  readonly text: Writer<string>;
  /** By the ending of the file's name. */
  readonly files: Readonly<Record<string, Writer<string | Uint8Array>>>;
  /** People write and edit such files too, so only an unedited export may be replaced. */
  readonly isSource?: boolean;
}

const pictureFiles = (svg: Writer<string>, dot: Writer<string>): Export['files'] => ({
  '.svg': svg,
  '.png': async (design) => toPng(await svg(design)),
  '.dot': dot,
});

function source(
  write: (design: Netlist) => string,
  comment: '--' | '//',
  endings: string[],
): Export {
  const text: Writer<string> = (design) => sealed(comment, write(design));
  return { text, files: Object.fromEntries(endings.map((end) => [end, text])), isSource: true };
}

const EXPORTS: Readonly<Record<string, Export>> = {
  vhdl: source(toVhdl, '--', ['.vhd', '.vhdl']),
  verilog: source(toVerilog, '//', ['.v', '.sv']),
  testbench: source(toTestbench, '--', ['.vhd', '.vhdl', '.vht']),
  states: {
    text: stateTable,
    files: {
      ...pictureFiles(stateChart, (design) => chartDot(chartModel(design))),
      '.md': stateTable,
    },
  },
  datapath: {
    text: datapathDiagram,
    files: pictureFiles(datapathDiagram, (design) => datapathDot(datapathModel(design))),
  },
};

export async function exportCommand(what: string, flags: ExportFlags): Promise<number> {
  const { output } = flags;
  const { text, files, isSource } = exportNamed(what);
  if (output === undefined) {
    process.stdout.write(await text((await chosenDesign(flags)).design));
    return EXIT.ok;
  }
  const write = files[extname(output).toLowerCase()];
  if (write === undefined) {
    const endings = Object.keys(files).join(', ');
    throw new InputError(`to export ${what}, the name must end in ${endings}.`, { file: output });
  }
  const { design, sources } = await chosenDesign(flags);
  if (isSource) checkReplaceable(output);
  else checkNotOwnText(output);
  writeOutputs(new Map([[output, await write(design)]]), sources);
  print(inert(`Wrote ${output}`));
  return EXIT.ok;
}

async function toPng(svg: string): Promise<Uint8Array> {
  try {
    return await svgToPng(svg);
  } catch (error) {
    // Its own advice is for timing diagrams.
    if (!(error instanceof WaveError)) throw error;
    throw new InputError('This picture is too large for a PNG. Write an SVG.');
  }
}

function exportNamed(what: string): Export {
  const found = Object.hasOwn(EXPORTS, what) ? EXPORTS[what] : undefined;
  if (found) return found;
  const known = Object.keys(EXPORTS);
  throw new InputError(
    `"${what}" cannot be exported.${didYouMean(what, known)} The choices are ${known.join(', ')}.`,
  );
}

async function chosenDesign(flags: ExportFlags): Promise<LoadedDesign> {
  const { design, sources } = await openDesign(
    { files: flags.design ?? [] },
    { ...flags, engine: 'netlist' },
  );
  // With that engine, HDL that has no netlist is refused as it is loaded.
  return { design: netlistOf(design) as Module, sources };
}

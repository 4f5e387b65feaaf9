import { realpathSync } from 'node:fs';
import type { HdlDesign } from '../../run/index.js';
import type { HdlOptions, Source } from '../../cosim/index.js';
import { InputError } from '../../input-error.js';
import { decodeText } from '../../script/index.js';
import { readFile } from '../files/read-file.js';
import { shortPath } from '../files/short-path.js';
import { describeDesign } from './describe-design.js';
import { languageOf } from './endings.js';
import { compileVhdl } from './ghdl.js';
import { compileVerilog } from './icarus.js';
import { SimulatorProcess } from './simulator-process.js';
import { synthesise } from './synthesise.js';
import { Workspace } from './workspace.js';

const HIDES_CODE = /\b(?:translate|synthesis)[_ ]off\b|`ifn?def\s+SYNTHESIS\b/i;
const LARGEST_SOURCE = 4_000_000;

/** Compiles a user's VHDL or Verilog files, in any order, imports them, and works out how to drive them. */
export async function loadHdl(
  files: string | readonly string[],
  options: HdlOptions = {},
): Promise<HdlDesign> {
  const sources = readSources([files].flat());
  const isVhdl = languageOf(sources[0]?.file ?? '') === 'vhdl';
  const compile = isVhdl ? compileVhdl : compileVerilog;
  const workspace = new Workspace();
  let simulator: SimulatorProcess | undefined;
  const close = (): void => {
    process.off('exit', close);
    simulator?.close();
    workspace.remove();
  };
  process.on('exit', close);
  try {
    const compiled = compile(sources, options, workspace);
    const { engine = 'auto' } = options;
    // GHDL's synthesis is quick and shows latches, so it is asked even if its netlist is not wanted.
    const synthesised =
      isVhdl || engine !== 'simulator'
        ? await synthesise(sources, compiled.binding.unit.name, isVhdl)
        : undefined;
    simulator = compiled.command && new SimulatorProcess(workspace, compiled.command);
    const hidesCode = sources.some(({ text }) => HIDES_CODE.test(text));
    return describeDesign(compiled, { simulator, synthesised, engine, hidesCode, close });
  } catch (error) {
    close();
    throw error;
  }
}

function readSources(paths: readonly string[]): Source[] {
  if (paths.length === 0) throw new InputError('Name at least one VHDL or Verilog file.');
  const sources = paths.map(shortPath).map((file) => {
    const text = decodeText(readFile(file, 'design', LARGEST_SOURCE), file, 'design').replace(
      /\r+\n?/g,
      '\n',
    );
    if (languageOf(file) && languageOf(file) === languageOf(paths[0] ?? '')) return { file, text };
    throw new InputError(
      'the files of a design must be all VHDL (.vhd, .vhdl) or all Verilog (.v, .sv, .vh).',
      { file },
    );
  });
  return [...new Map(sources.map((source) => [realpathSync(source.file), source])).values()];
}

import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BoardPlan } from '../../board/index.js';
import { InputError } from '../../input-error.js';
import { synthesiseVerilog } from '../synthesis/verilog.js';
import { synthesiseVhdl } from '../synthesis/vhdl.js';

/** Reads only a folder that holds a `.qsf` and its sources, in one language. */
export async function loadProject(
  [folder = '.']: readonly string[],
  options: { readonly top?: string },
): Promise<BoardPlan['project']> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
    join(folder, name),
  );
  const language = files.some((file) => file.endsWith('.vhd')) ? 'vhdl' : 'verilog';
  const read = (ending: string): BoardPlan['project']['sources'] =>
    files
      .filter((file) => file.endsWith(ending))
      .map((file) => ({ file, text: readFileSync(file, 'utf8'), language }));
  const [settings, sources] = [
    read('.qsf')[0]?.text ?? '',
    read(language === 'vhdl' ? '.vhd' : '.v'),
  ];
  const name = options.top ?? /TOP_LEVEL_ENTITY "?(\w+)/.exec(settings)?.[1];
  if (!name || !sources[0]) throw new InputError('has no .qsf with sources.', { file: folder });
  const netlist =
    language === 'vhdl'
      ? synthesiseVhdl(
          sources.map(({ file }) => file),
          { top: name },
        )
      : await synthesiseVerilog(sources, { top: name });
  const pins = [...settings.matchAll(/PIN_(\w+) -to (\S+)/g)];
  return {
    top: { name, language, file: sources[0].file, line: 1 },
    ports: netlist.ports.map(({ path, direction, bits }) => {
      return { name: path.join('.'), direction, width: bits.length };
    }),
    pins: new Map(pins.map(([, pin = '', port = '']) => [port, pin])),
    files: files.map((file) => resolve(file)),
    ...{ decisions: [], attachments: [], sources, netlist, cyclesPerClock: 1 },
  };
}

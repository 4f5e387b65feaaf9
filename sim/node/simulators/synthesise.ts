import { ImportError, type Synthesised } from '../../../rtl/import/index.js';
import { withoutVhdlComments, type Source } from '../../cosim/index.js';
import { cached } from '../synthesis/cache.js';
import { synthesiseVerilog } from '../synthesis/verilog.js';
import { synthesiseVhdlSources } from '../synthesis/vhdl.js';
import type { Workspace } from './workspace.js';

export async function synthesise(
  sources: readonly Source[],
  top: string,
  isVhdl: boolean,
  workspace: Workspace,
): Promise<Synthesised | ImportError> {
  try {
    if (!isVhdl) return await synthesiseVerilog(sources, { top });
    const make = (): Synthesised => synthesiseVhdlSources(sources, { top });
    // What a design reads from a file is not in the key.
    if (sources.some(({ text }) => /\bfile\b/i.test(withoutVhdlComments(text)))) return make();
    return cached([workspace.run('ghdl', ['--version']).stdout, top, sources], make);
  } catch (error) {
    return asRefusal(error);
  }
}

/** Even a fault of the import's own must not keep a design from being tested. */
export function asRefusal(error: unknown): ImportError {
  if (error instanceof ImportError) return error;
  return new ImportError(
    `the import failed (${error instanceof Error ? error.message : String(error)})`,
    'tool',
  );
}

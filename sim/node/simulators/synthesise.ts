import { ImportError, type Synthesised } from '../../../rtl/import/index.js';
import type { Source } from '../../cosim/index.js';
import { synthesiseVerilog } from '../synthesis/verilog.js';
import { synthesiseVhdlSources } from '../synthesis/vhdl.js';
import { ToolTimeout } from './workspace.js';

export async function synthesise(
  sources: readonly Source[],
  top: string,
  isVhdl: boolean,
): Promise<Synthesised | ImportError> {
  try {
    if (!isVhdl) return await synthesiseVerilog(sources, { top });
    return synthesiseVhdlSources(sources, { top });
  } catch (error) {
    return asRefusal(error);
  }
}

/** Even a fault of the import's own must not keep a design from being tested. */
export function asRefusal(error: unknown): ImportError {
  if (error instanceof ImportError) return error;
  // On a busy machine this would turn a proof into a mere test.
  if (error instanceof ToolTimeout) throw error;
  return new ImportError(
    `the import failed (${error instanceof Error ? error.message : String(error)})`,
    'tool',
  );
}

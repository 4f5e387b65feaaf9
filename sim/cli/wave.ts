import { toText } from '../../waves/text.js';
import { rendererFor, saveDiagram } from '../node/diagram-file.js';
import { simulateFile, type SimulationFlags } from './simulate-file.js';
import { describeFinding, EXIT, inert, print, terminalWidth } from './terminal.js';

/** With no `--to`, the diagram ends at the last operation that fits in this many columns. */
const COLUMNS = 160;

export interface WaveFlags extends SimulationFlags {
  readonly signals?: string;
  readonly from?: string;
  readonly to?: string;
  readonly output?: string;
}

export async function waveCommand(file: string, flags: WaveFlags): Promise<number> {
  const { from, to, output } = flags;
  if (output !== undefined) rendererFor(output);
  const signals = flags.signals?.split(',').filter((name) => name.trim() !== '');
  const { run, sources } = await simulateFile(file, flags);
  const diagram = run.diagram({ signals, from, to, columns: COLUMNS });
  if (output !== undefined) await saveDiagram(diagram, output, sources);
  print(
    output === undefined ? toText(diagram, { width: terminalWidth() }) : inert(`Wrote ${output}`),
    ...run.findings.map(describeFinding),
  );
  return run.ok ? EXIT.ok : EXIT.ruleBroken;
}

import { chipNamed } from '../chips/index.js';
import { recordingDiagram, variantFor } from '../recording/index.js';
import { openRecording, rendererFor, saveDiagram } from '../node/index.js';
import type { Diagram } from '../../waves/diagram.js';
import { toText } from '../../waves/text.js';
import { hasErrors, type Finding } from '../findings.js';
import { InputError } from '../input-error.js';
import { choosesHostedChip, parseChipOptions } from './chip-flags.js';
import { ProgressBar } from './progress-bar.js';
import type { SimulationFlags } from './simulate-file.js';
import { describeFinding, EXIT, inert, print, terminalWidth } from './terminal.js';

/** With no `--to`, the diagram ends at the last operation that fits in this many columns. */
const COLUMNS = 160;
const RECORDING_NAME = /\.(?:vcd|csv|tsv|fst|ghw|wlf|sr|sal)(?:\.gz)?$/i;

export interface WaveFlags extends SimulationFlags {
  readonly signals?: string;
  readonly from?: string;
  readonly to?: string;
  readonly output?: string;
}

interface Drawn {
  readonly diagram: Diagram;
  /** The files that must not be overwritten. */
  readonly sources: readonly string[];
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
}

export async function waveCommand(file: string, flags: WaveFlags): Promise<number> {
  const { output } = flags;
  if (output !== undefined) rendererFor(output);
  const signals = flags.signals?.split(',').filter((name) => name.trim() !== '');
  const draw = RECORDING_NAME.test(file) ? drawRecording : drawScript;
  const { diagram, sources, findings, notes } = await draw(file, flags, signals);
  if (output !== undefined) await saveDiagram(diagram, output, sources);
  print(
    output === undefined ? toText(diagram, { width: terminalWidth() }) : inert(`Wrote ${output}`),
    inert(notes.join('\n')),
    ...findings.map(describeFinding),
  );
  return hasErrors(findings) ? EXIT.ruleBroken : EXIT.ok;
}

async function drawScript(file: string, flags: WaveFlags, signals?: string[]): Promise<Drawn> {
  const isHosted = choosesHostedChip(flags);
  const { run, sources } = isHosted
    ? await (await import('./run-chip.js')).simulateChipFile(file, flags)
    : await (await import('./simulate-file.js')).simulateFile(file, flags);
  const columns = isHosted ? undefined : COLUMNS;
  const diagram = run.diagram({ signals, from: flags.from, to: flags.to, columns });
  return { diagram, sources, findings: run.findings, notes: [] };
}

function drawRecording(file: string, flags: WaveFlags, signals?: string[]): Drawn {
  const { from, to, clock, design } = flags;
  if (clock !== undefined || design !== undefined) {
    throw new InputError('--clock and --design are for scripts. A recording has its own times.');
  }
  const bar = new ProgressBar();
  try {
    const recording = openRecording(file);
    const diagram = recordingDiagram(recording, {
      chip: variantFor(recording, chipNamed(flags.chip), {}),
      chipOptions: parseChipOptions(flags),
      signals,
      from,
      to,
      onProgress: (fraction) => bar.update(fraction, 'reading'),
    });
    return { diagram, sources: [file], findings: [], notes: diagram.notes };
  } finally {
    bar.clear();
  }
}

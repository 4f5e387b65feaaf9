import type { Diagram } from '../../../waves/diagram.js';
import { VcdWriter } from '../../../waves/vcd-writer.js';
import type { RunDiagramOptions } from '../run-diagram.js';
import type { Progress } from '../simulate.js';
import {
  chipNamed,
  optionsOf,
  type Chip,
  type ChipOptions,
  type HostDefinition,
  type TimingResult,
} from '../../chips/index.js';
import { periodOf } from '../../clock.js';
import { allowing, Findings, hasErrors, type Finding } from '../../findings.js';
import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';
import { clipping, HOST_TARGET, parseScript, type Script } from '../../script/index.js';
import { allowedRules } from '../rule-ids.js';
import { playHost, type Action, type HostScenario } from './play.js';
import { drawHosted, pinSignals, splitPins } from './trace.js';

export interface SimulateChipOptions {
  readonly chipOptions?: ChipOptions;
  /** Rules that are listed, but do not count. */
  readonly allow?: readonly string[];
  /** Called before each line of the script. */
  readonly onProgress?: (progress: Pick<Progress, 'line'>) => void;
}

/** What `lcdsim run --chip NAME --json` prints. */
export interface ChipRunSummary {
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  readonly chip: string;
  /** With no clock to count, the cycles of the bus: writes and reads, the set-up's included. */
  readonly cycles: number;
  readonly words: number;
  readonly reads: number;
  readonly timePs: number;
  readonly timing: readonly TimingResult[];
}

/** Draws a script, or the chip's demo, through its host routines and its pins. */
export function simulateChip(
  name: string,
  source?: string | Script,
  { chipOptions = {}, allow, onProgress }: SimulateChipOptions = {},
): ChipRun {
  const allowed = allowedRules(allow);
  const definition = chipNamed(name);
  const { host } = definition;
  if (!host) {
    const instead = definition.hasContract
      ? 'is driven by LCD_CTRL: use simulate'
      : 'has no host routines: use checkRecording';
    throw new InputError(`The ${definition.name} ${instead}.`);
  }
  const script = typeof source === 'string' ? parseScript(source, { target: HOST_TARGET }) : source;
  const actions = script
    ? actionsOf(script, host, definition.name)
    : [{ perform: host.demo.bind(host) }];
  const scenario = {
    definition,
    host,
    actions,
    options: optionsOf(definition, chipOptions),
    file: script?.file,
  };

  let line: number | undefined;
  let [reads, words, drawnWords, drawingPs] = [0, 0, 0, NaN];
  const findings = new Findings(() => (line === undefined ? {} : { file: script?.file, line }));
  const { chip, endPs } = playHost(scenario, {
    findings,
    onWord({ kind }) {
      if (kind === 'read') reads++;
      else words++;
    },
    beforeAction(action: Clippable, timePs) {
      if (Number.isNaN(drawingPs)) [drawingPs, drawnWords] = [timePs, -words];
      ({ line } = action);
      const { clipped } = action;
      if (clipped) findings.report('script/clipped', 'warning', timePs, () => ({ text: clipped }));
      onProgress?.({ line });
    },
  });
  line = undefined;
  chip.finish(endPs);
  const drewNothing = drawnWords + words === 0;
  if (drewNothing) {
    findings.report('run/nothing-checked', 'error', endPs, () => ({
      text: 'got no word after the set-up, expected at least one: a run that checks nothing is not a pass. Add a shape on the screen.',
    }));
  }
  const list = allowing(findings.list(), allowed);
  const summary = {
    ok: !hasErrors(list),
    findings: list,
    chip: definition.name,
    cycles: words + reads,
    words,
    reads,
    timePs: endPs,
    timing: chip.timing(),
  };
  return new ChipRun(summary, scenario, chip, drewNothing ? 0 : drawingPs);
}

interface Clippable extends Action {
  readonly clipped?: string;
}

function actionsOf(
  { commands, file, design, designLine }: Script,
  { screen }: HostDefinition,
  chip: string,
): Clippable[] {
  const refuse = (what: string, line: number | undefined): never => {
    throw new InputError(
      `${what} belongs to LCD_CTRL, which does not drive the ${chip}. Draw with clear, rect, line, text or image, or leave --chip out.`,
      { file, line },
    );
  };
  if (design) refuse('design', designLine);
  return commands.map((command): Clippable => {
    const { line } = command;
    switch (command.kind) {
      case 'cursor':
      case 'draw':
      case 'drive':
        return refuse(command.kind, line);
      case 'operations':
        return refuse('each of cursor and draw', line);
      case 'wait':
        return { line, perform: (host) => host.wait(command.cycles * periodOf()) };
      case 'reset':
        return { line, perform: (host) => host.init() };
      default:
        return { line, perform: (host) => host.draw(command), clipped: clipping(command, screen) };
    }
  });
}

/** A finished run on a chip. It keeps no trace: whatever is asked for is played again. */
export class ChipRun {
  /** @internal */
  constructor(
    readonly summary: ChipRunSummary,
    /** @internal */
    readonly scenario: HostScenario,
    private readonly chip: Chip,
    /** @internal When the set-up was over. */
    readonly drawingPs: number,
  ) {}

  get ok(): boolean {
    return this.summary.ok;
  }

  get findings(): readonly Finding[] {
    return this.summary.findings;
  }

  screen(): Picture {
    return this.chip.screen();
  }

  /** `from` and `to` are times with their units. */
  diagram(options: RunDiagramOptions = {}): Diagram {
    return drawHosted(this.scenario, { ...this.summary, drawingPs: this.drawingPs }, options);
  }

  /** Streams the pins as VCD. */
  writeVcd(write: (chunk: string) => void): void {
    const { pins, name } = this.scenario.definition;
    const writer = new VcdWriter(pinSignals(pins), write, { scope: name });
    const change = splitPins(pins, writer);
    const onPins = (...levels: Parameters<typeof change>): boolean => {
      change(...levels);
      return true;
    };
    writer.finish(playHost(this.scenario, { onPins }).endPs);
  }

  toJSON(): ChipRunSummary {
    return this.summary;
  }
}

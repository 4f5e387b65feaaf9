import { chooseEngine } from './choose-engine.js';
import { isHdl, type Design } from './design.js';
import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { Ili9341, runLt24Setup } from '../chips/index.js';
import { periodOf, type Clock } from '../clock.js';
import { allowing, Findings, hasErrors, type Finding } from '../findings.js';
import { InputError } from '../input-error.js';
import { PortLog } from './log/port-log.js';
import { checkSteps, expandScript, parseScript, type Script, type Step } from '../script/index.js';
import { LineTable } from './line-table.js';
import { FIRST_CYCLE } from './rig.js';
import { allowedRules } from './rule-ids.js';
import { Run, type RunSummary } from './run.js';
import { openRig, play, type Scenario } from './scenario.js';
import { fastestClock, wordTiming } from './timing-summary.js';
import { Traps } from './traps.js';

export interface Progress {
  readonly cycles: number;
  /** The script line being carried out. */
  readonly line?: number;
}

export interface SimulateOptions {
  /** The built-in LCD_CTRL by default. */
  readonly design?: Design;
  /** 50 MHz by default. */
  readonly clock?: Clock;
  /** Rules that are listed, but do not count. */
  readonly allow?: readonly string[];
  /** Called every few million cycles. */
  readonly onProgress?: (progress: Progress) => void;
  /** @internal The run stops before this cycle, and is then not `completed`. */
  readonly lastCycle?: number;
}

/** Runs a script, as text, parsed or as steps, on an LCD_CTRL and an LT24, with every check on. */
export function simulate(
  source: string | Script | readonly Step[],
  options: SimulateOptions = {},
): Run {
  const { design: given, clock, onProgress, lastCycle } = options;
  const allowed = allowedRules(options.allow);
  const script = typeof source === 'string' ? parseScript(source) : source;
  const isScript = 'commands' in script;
  if (isScript && script.design && !given) {
    throw new InputError(
      'the script names a design, which simulate does not load. Load it with loadDesign, and pass it as { design }.',
      { file: script.file, line: script.designLine },
    );
  }
  const steps = isScript ? expandScript(script) : checkSteps(script);
  const periodPs = periodOf(clock);
  const design = chooseEngine({ design: given ?? lcdCtrl, steps, periodPs });
  const scenario: Scenario = { design, steps, periodPs, file: isScript ? script.file : undefined };

  const lines = new LineTable();
  const findings = new Findings((timePs) => {
    const cycle = Math.floor(timePs / periodPs);
    const line = lines.lineAt(cycle);
    return { cycle, ...(line === undefined ? {} : { file: scenario.file, line }) };
  });
  const portLog = isScript && isHdl(design) ? new PortLog(design, periodPs) : undefined;
  const panel = portLog?.panel(findings) ?? new Ili9341(findings);
  runLt24Setup(panel, FIRST_CYCLE * periodPs);
  panel.clearTiming();
  const setupWords = panel.words;
  const rig = openRig(scenario, {
    findings,
    panel,
    probe: portLog?.probe,
    lastCycle,
    onProgress: (cycles) => onProgress?.({ cycles, line: lines.lineAt(cycles) }),
  });
  const nowPs = (): number => rig.cycle * periodPs;
  const onClipped = (line: number, text: string): void => {
    lines.begin(rig.cycle, line);
    findings.report('script/clipped', 'warning', nowPs(), () => ({ text }));
  };

  const traps = new Traps(findings, nowPs);
  const operations = { cursor: 0, draw: 0 };
  const cycles = play(rig, isScript ? expandScript(script, onClipped) : steps, (step) => {
    lines.begin(rig.cycle, step.line ?? 0);
    if (step.kind === 'cursor') operations.cursor++;
    else if (step.kind === 'draw') operations.draw++;
    traps.inspect(step);
    portLog?.beginStep(rig.cycle);
    return true;
  });
  panel.finish(nowPs());

  const words = panel.words - setupWords;
  lines.begin(cycles, 0);
  const list = (): Finding[] => allowing(findings.list(), allowed);
  if (words === 0 && !hasErrors(list())) {
    findings.report('run/nothing-checked', 'error', cycles * periodPs, () => ({
      text: 'got no word on the bus, expected at least one: a run that checks nothing is not a pass. Add a cursor, a draw or a shape on the screen.',
    }));
  }
  const chipTiming = panel.timing();
  const word = wordTiming(chipTiming, words);
  const summary: RunSummary = {
    ok: !hasErrors(list()),
    findings: list(),
    cycles,
    timePs: cycles * periodPs,
    periodPs,
    operations,
    words,
    completed: !rig.halted,
    timing: [word, ...chipTiming],
    fastestClock: fastestClock(word, chipTiming, periodPs),
  };
  return new Run(summary, scenario, panel, portLog);
}

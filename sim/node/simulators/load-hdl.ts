import { realpathSync } from 'node:fs';
import { Signal } from '../../../rtl/language/expr.js';
import type { HdlDesign } from '../../run/index.js';
import type { Finding } from '../../findings.js';
import {
  describeBinding,
  HdlRig,
  NO_DIAGNOSIS,
  PORT_WIDTHS,
  SimulatorFailure,
  type Diagnosis,
  type HdlOptions,
  type Source,
} from '../../cosim/index.js';
import { InputError } from '../../input-error.js';
import { decodeText } from '../../script/index.js';
import { readFile } from '../files/read-file.js';
import { shortPath } from '../files/short-path.js';
import { examine } from './diagnose.js';
import { languageOf } from './endings.js';
import { compileVhdl } from './ghdl.js';
import { compileVerilog } from './icarus.js';
import { SimulatorProcess } from './simulator-process.js';
import type { Compiled } from './toolchain.js';
import { Workspace } from './workspace.js';

const LARGEST_SOURCE = 4_000_000;

/** Compiles a user's VHDL or Verilog files, in any order, and works out how to drive them. */
export async function loadHdl(
  files: string | readonly string[],
  options: HdlOptions = {},
): Promise<HdlDesign> {
  const sources = readSources([files].flat());
  const compile = languageOf(sources[0]?.file ?? '') === 'vhdl' ? compileVhdl : compileVerilog;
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
    simulator = new SimulatorProcess(workspace, compiled.command);
    return await Promise.resolve(describe(compiled, simulator, close));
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

function describe(compiled: Compiled, simulator: SimulatorProcess, close: () => void): HdlDesign {
  const { binding, language, cycleBudget } = compiled;
  const { unit, ports } = binding;
  const withReset = (isActiveHigh: boolean, diagnosis: Diagnosis = NO_DIAGNOSIS): HdlDesign => ({
    name: unit.name,
    decisions: [],
    warnings: [],
    signals: Object.entries(PORT_WIDTHS).flatMap(([name, width]) =>
      name === 'CLK' ? [] : new Signal([name], width),
    ),
    cycleBudget,
    isStuck: () => simulator.isStuck,
    openRig: (options) => new HdlRig(() => simulator.open(isActiveHigh), options, diagnosis),
    close,
  });
  try {
    simulator.start();
  } catch (error) {
    // A design that fails at time 0 fails again in its first case, where that is a finding.
    if (!(error instanceof SimulatorFailure)) throw error;
  }

  const { isActiveHigh, decision, warnings, diagnosis } = examine(compiled, withReset);
  const widths = new Map([...ports.keys()].map((name, at) => [name, simulator.widths[at] ?? 0]));
  const decisions = [
    `The design is ${unit.name} (${unit.file}:${unit.line}), ${language}.`,
    ...describeBinding(binding, widths),
    decision,
  ];
  return {
    ...withReset(isActiveHigh, diagnosis),
    decisions,
    warnings: countRepeats([...warnings, ...compiled.warnings]),
  };
}

/** One finding for each rule. Each place is a mistake of its own, so the message has them all. */
function countRepeats(findings: readonly Finding[]): Finding[] {
  const distinct = [...new Map(findings.map((finding) => [finding.message, finding])).values()];
  return distinct.flatMap((finding) => {
    const [first, ...others] = distinct.filter(({ rule }) => rule === finding.rule);
    if (finding !== first) return [];
    const briefly = others.map(({ message }) => message.replace(/, (?:because|which) .*/, ''));
    const also = others.length > 0 ? ` Also ${briefly.join('; ')}.` : '';
    return { ...first, message: first.message + also, count: 1 + others.length };
  });
}

import type { Project } from '../../board/index.js';
import {
  analysisOrder,
  readEntities,
  TESTBENCH,
  VERILOG_PRELUDE,
  verilogBoardBench,
  verilogPowerUp,
  vhdlBoardBench,
  vhdlPowerUp,
  type Hookup,
  type Source,
} from '../../cosim/index.js';
import { InputError } from '../../input-error.js';
import type { Command } from './simulator-process.js';
import { compileError } from './toolchain.js';
import type { Workspace } from './workspace.js';

const LENIENT = ['-fsynopsys', '-fexplicit', '-frelaxed'];
const GHDL_RUN = ['--unbuffered', '--ieee-asserts=disable', '--max-stack-alloc=0'];
const PROGRAM = 'bench.vvp';

export interface CompiledProject {
  readonly command: Command;
  /** The ports' names, in the order in which the bench gives their widths. */
  readonly ports: readonly string[];
  /** False if some registers with no initial value could not be made to start as 0. */
  readonly startsAtZero: boolean;
}

export function compileProject(
  project: Project,
  hookup: Hookup,
  workspace: Workspace,
): CompiledProject {
  for (const { name, text } of project.attachments) workspace.write(name, text);
  return (project.top.language === 'vhdl' ? withGhdl : withIcarus)(project, hookup, workspace);
}

function withGhdl(
  { top, sources }: Project,
  hookup: Hookup,
  workspace: Workspace,
): CompiledProject {
  const ordered = analysisOrder(sources);
  const failures: string[] = [];
  const analyse = (texts: readonly Source[]): string[] | undefined => {
    const copies = texts.map((source) => workspace.copy(source, '.vhd'));
    return ['--std=93c', '--std=08']
      .map((standard) => [standard, ...LENIENT])
      .find((flags) => {
        const { ok, stderr } = workspace.run('ghdl', ['-a', ...flags, ...copies]);
        failures.push(stderr);
        return ok;
      });
  };
  const zeroed = analyse(vhdlPowerUp(ordered));
  const flags = zeroed ?? analyse(ordered);
  const unit = ordered
    .flatMap(readEntities)
    .findLast(({ name }) => name.toLowerCase() === top.name.toLowerCase());
  if (!flags) throw compileError('GHDL', failures.at(-1) ?? '', workspace);
  if (!unit) throw new InputError(`there is no entity ${top.name}.`, top);

  const bench = workspace.write(`${TESTBENCH}.vhd`, vhdlBoardBench(unit, hookup, ordered));
  const analysed = workspace.run('ghdl', ['-a', ...flags, bench]);
  if (!analysed.ok) {
    const cause = /:\d+:\d+: *(?!warning)(.*)/.exec(analysed.stderr)?.[1] ?? '';
    throw new InputError(
      `the ports of ${unit.name} cannot be connected (${cause}). Use std_logic or its vectors.`,
      unit,
    );
  }
  const { ok, stderr } = workspace.run('ghdl', ['-e', ...flags, '-Wbinding', TESTBENCH]);
  // A port that is not bound has its default. An instance that is not would silently do nothing.
  if (!ok || /instance .* is not bound/.test(stderr)) throw compileError('GHDL', stderr, workspace);
  return {
    command: { tool: 'ghdl', args: ['-r', ...flags, '-Wno-binding', TESTBENCH, ...GHDL_RUN] },
    ports: unit.ports.map(({ name }) => name),
    startsAtZero: zeroed !== undefined,
  };
}

function withIcarus(project: Project, hookup: Hookup, workspace: Workspace): CompiledProject {
  const { top, ports, sources } = project;
  // Packages and macros have to come before the modules that use them.
  const defines = ({ text }: Source): number => Number(/^\s*(?:package|`define)\s/m.test(text));
  const files = [
    workspace.write('lcdsim_prelude.v', VERILOG_PRELUDE),
    ...sources.toSorted((a, b) => defines(b) - defines(a)).map((one) => workspace.copy(one, '.v')),
  ];
  const bench = (powerUp: readonly string[]): string =>
    verilogBoardBench({ name: top.name, ports }, hookup, powerUp);
  const compile = (standard: string, text: string): ReturnType<Workspace['run']> => {
    const args = [standard, '-DSYNTHESIS', '-I.', '-s', TESTBENCH, '-o', PROGRAM, ...files];
    return workspace.run('iverilog', [...args, workspace.write(`${TESTBENCH}.v`, text)]);
  };
  const standards = ['-g2005', '-g2012'];
  if (sources.some(({ file }) => /\.sv$/i.test(file))) standards.reverse();
  const standard = standards.find((one) => compile(one, bench([])).ok);
  if (!standard)
    throw compileError('Icarus', compile(standards[0] ?? '', bench([])).stderr, workspace);

  // Some registers, such as a memory of two dimensions, cannot be reached by the name that is listed.
  const powerUp = verilogPowerUp(workspace.read(PROGRAM));
  const { ok, stderr } = compile(standard, bench(powerUp));
  if (!ok) {
    const lines = bench(powerUp).split('\n');
    for (const [, line] of stderr.matchAll(new RegExp(`${TESTBENCH}\\.v:(\\d+):`, 'g')))
      lines[Number(line) - 1] = '';
    if (!compile(standard, lines.join('\n')).ok) compile(standard, bench([]));
  }
  return {
    command: { tool: 'vvp', args: ['-n', PROGRAM, '-none'] },
    ports: ports.map(({ name }) => name),
    startsAtZero: ok,
  };
}

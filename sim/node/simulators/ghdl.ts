import {
  analysisOrder,
  architecturesOf,
  bind,
  GhdlTree,
  incompleteLists,
  instantiatesEntity,
  outsideTheEdge,
  readEntities,
  TESTBENCH,
  vhdlBench,
  vhdlPorts,
} from '../../cosim/index.js';
import { InputError } from '../../input-error.js';
import { analysisAsXml } from '../synthesis/ghdl-output.js';
import { compileError, OTHER_FILES, type Toolchain } from './toolchain.js';
import type { Workspace } from './workspace.js';

/** As lenient as the vendors' tools that lab files are written for. */
const LENIENT = ['-fsynopsys', '-fexplicit', '-frelaxed'];
const STANDARDS = [
  { name: 'VHDL-93', flags: ['--std=93c', ...LENIENT] },
  { name: 'VHDL-2008', flags: ['--std=08', ...LENIENT] },
];

export const compileVhdl: Toolchain = (sources, options, workspace) => {
  const ordered = analysisOrder(sources);
  const copies = new Map(ordered.map((source) => [workspace.copy(source, '.vhd'), source]));
  const { name, flags } = analyse([...copies.keys()], workspace);
  const binding = bind(sources, readEntities, instantiatesEntity, options);
  const architectures = architecturesOf(binding.unit, ordered);
  if (architectures.length === 0) {
    throw new InputError(`${binding.unit.name} has no architecture. ${OTHER_FILES}`, binding.unit);
  }
  const choice =
    architectures.length > 1
      ? `, with the last of its architectures ${architectures.join(', ')}`
      : '';

  const bench = workspace.write(`${TESTBENCH}.vhd`, vhdlBench(binding, sources));
  const analysed = workspace.run('ghdl', ['-a', ...flags, '-fno-caret-diagnostics', bench]);
  if (!analysed.ok) {
    const cause = /:\d+:\d+: *(?!warning)(.*)/.exec(analysed.stderr)?.[1] ?? '';
    throw new InputError(
      `the ports of ${binding.unit.name} cannot be connected (${cause}). Use std_logic, its vectors, unsigned or integer.`,
      binding.unit,
    );
  }
  const elaborated = workspace.run('ghdl', ['-e', ...flags, '-Wbinding', TESTBENCH]);
  const unbound = elaborated.stderr.includes('is not bound');
  if (!elaborated.ok || unbound)
    throw compileError('GHDL', elaborated.stderr, workspace, unbound ? OTHER_FILES : '');
  const tree = new GhdlTree(analysisAsXml([...copies.keys()], flags, workspace), copies);
  return {
    binding,
    command: {
      tool: 'ghdl',
      args: ['-r', ...flags, TESTBENCH, '--unbuffered', '--ieee-asserts=disable'],
    },
    language: `${name} under GHDL${choice}`,
    cycleBudget: 1_500_000,
    warnings: [
      ...sources.flatMap((source) => incompleteLists(source, sources)),
      ...outsideTheEdge(tree),
    ],
    nets: vhdlPorts(tree, binding.unit.name),
  };
};

/** Takes the first standard that accepts the files. If none does, the one that got furthest is right. */
function analyse(copies: readonly string[], workspace: Workspace): (typeof STANDARDS)[number] {
  const failures: { progress: number; stderr: string }[] = [];
  for (const standard of STANDARDS) {
    const { ok, stderr } = workspace.run('ghdl', ['-a', ...standard.flags, ...copies]);
    if (ok) return standard;
    const first = /^lcdsim_source_(\d+)\.vhd:(\d+):\d+:(?!warning|note)/m.exec(stderr);
    failures.push({
      progress: Number(first?.[1] ?? 0) * 1e9 + Number(first?.[2] ?? 0),
      stderr: stderr.slice(first?.index ?? 0),
    });
  }
  const stderr = failures.sort((a, b) => b.progress - a.progress)[0]?.stderr ?? '';
  throw compileError(
    'GHDL',
    stderr,
    workspace,
    stderr.includes('not found in library "work"') ? OTHER_FILES : '',
  );
}

import type { Finding } from '../../findings.js';
import { bind } from '../../hdl/binding.js';
import { TESTBENCH } from '../../hdl/protocol.js';
import { hdlWarning, incompleteLists } from '../../hdl/sensitivity.js';
import type { Unit } from '../../hdl/unit.js';
import { vhdlBench } from '../../hdl/vhdl-bench.js';
import { analysisOrder, instantiatesEntity, readEntities } from '../../hdl/vhdl-source.js';
import { InputError } from '../../input-error.js';
import { compileError, OTHER_FILES, type Toolchain } from './toolchain.js';
import type { Workspace } from './workspace.js';

/** As lenient as the vendors' tools that lab files are written for. */
const LENIENT = ['-fsynopsys', '-fexplicit', '-frelaxed'];
const STANDARDS = [
  { name: 'VHDL-93', flags: ['--std=93c', ...LENIENT] },
  { name: 'VHDL-2008', flags: ['--std=08', ...LENIENT] },
];

export const compileVhdl: Toolchain = (sources, options, workspace) => {
  const copies = analysisOrder(sources).map((source) => workspace.copy(source, '.vhd'));
  const { name, flags } = analyse(copies, workspace);
  const binding = bind(sources, readEntities, instantiatesEntity, options);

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
  return {
    binding,
    command: {
      tool: 'ghdl',
      args: ['-r', ...flags, TESTBENCH, '--unbuffered', '--ieee-asserts=disable'],
    },
    language: `${name} under GHDL`,
    warnings: [
      ...latches(binding.unit, flags, workspace),
      ...sources.flatMap((source) => incompleteLists(source, sources)),
    ],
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

/**
 * Synthesis refuses a latch on a port. GHDL 2.0 says nothing of one on a signal, but leaves that
 * signal undefined in its netlist. That a design cannot be synthesised at all is not our concern.
 */
function latches({ name }: Unit, flags: readonly string[], workspace: Workspace): Finding[] {
  const { stdout, stderr } = workspace.run('ghdl', [
    '--synth',
    ...flags,
    '-fno-caret-diagnostics',
    name,
  ]);
  const refused = stderr.matchAll(/^(\S+?):(\d+):\d+:.*latch inferr?ed for net "([^"]+)"/gm);
  const dropped = [
    ...stdout.matchAll(
      /-- (\S+?):(\d+):\d+\n\s*(\w+) <= (?:'X'|"X+"|\(.*=> 'X'\)); -- \(i?signal\)/g,
    ),
  ];
  const isAssigned = ([, , , signal = '']: RegExpExecArray): boolean =>
    !stderr.includes(`"${signal}"`);
  return [...refused, ...dropped.filter(isAssigned)].map(([, file = '', line, signal = '']) =>
    hdlWarning(
      'hdl/latch',
      { file: workspace.restoreNames(file), line: Number(line) },
      `${signal} becomes a latch, because some path through its logic does not assign it. Give it a default value first, or an else.`,
    ),
  );
}

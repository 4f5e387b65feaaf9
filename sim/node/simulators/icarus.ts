import { dirname, resolve } from 'node:path';
import {
  bind,
  INSTANCES,
  instantiatesModule,
  readModules,
  TESTBENCH,
  verilogBench,
  verilogPorts,
  type Source,
  type Unit,
} from '../../cosim/index.js';
import { compileError, OTHER_FILES, type Toolchain } from './toolchain.js';
import { MissingTool } from './workspace.js';

const VERILOG = { name: 'Verilog', flag: '-g2005' };
const SYSTEM_VERILOG = { name: 'SystemVerilog', flag: '-g2012' };
const PROGRAM = 'bench.vvp';
const ELABORATED = 'elaborated.v';

export const compileVerilog: Toolchain = (sources, options, workspace) => {
  // Packages and macros have to come before the modules that use them.
  const isDefinitions = ({ text }: { text: string }): number =>
    Number(/^\s*(package\s|`define\s)/m.test(text));
  const ordered = sources.toSorted((a, b) => isDefinitions(b) - isDefinitions(a));
  // A header may hold a part of a module, so it is compiled only where it is included.
  const copies = ordered
    .filter(({ file }) => !/\.s?vh$/i.test(file))
    .map((source) => workspace.copy(source, '.v'));
  const includes = [...new Set(sources.map(({ file }) => `-I${dirname(resolve(file))}`))];
  const preferred = sources.some(({ file }) => /\.sv$/i.test(file))
    ? [SYSTEM_VERILOG, VERILOG]
    : [VERILOG, SYSTEM_VERILOG];
  const compile = (...args: string[]): typeof VERILOG => {
    const failures: string[] = [];
    for (const standard of preferred) {
      const { ok, stderr } = workspace.run('iverilog', [
        standard.flag,
        ...includes,
        '-o',
        PROGRAM,
        ...args,
        ...copies,
      ]);
      if (ok) return standard;
      failures.push(stderr);
    }
    const lineOf = (stderr: string): number => Number(/:(\d+):/.exec(stderr)?.[1] ?? 0);
    const [stderr = ''] = failures.sort((a, b) => lineOf(b) - lineOf(a));
    throw compileError(
      'Icarus',
      stderr,
      workspace,
      stderr.includes('Unknown module') ? OTHER_FILES : '',
    );
  };

  // Only the modules under the top one have to be there, and which that is is not yet known.
  try {
    compile('-i');
  } catch (error) {
    if (!(error instanceof MissingTool) || options.engine === 'simulator') throw error;
    const binding = bind(sources, readModules, instantiatesModule, options);
    return { binding, language: preferred[0]?.name ?? '', cycleBudget: 0, warnings: [], nets: [] };
  }
  // Ports may depend on macros and includes, but only the user's own text has their line numbers.
  const { stdout } = workspace.run('iverilog', ['-E', ...includes, '-o', '-', ...copies]);
  const expanded = readModules({ file: '', text: stdout });
  const readUnits = (source: Source): Unit[] =>
    readModules(source).flatMap((unit) => {
      const ports = expanded.find(({ name }) => name === unit.name)?.ports;
      return ports ? { ...unit, ports } : [];
    });
  const binding = bind(sources, readUnits, instantiatesModule, options);
  // Icarus 11 wakes an always_comb in every instance when it wakes one.
  const instances = /\balways_(?:comb|latch)\b/.test(stdout) ? 1 : INSTANCES;
  const { name, flag } = compile(
    '-s',
    TESTBENCH,
    workspace.write(`${TESTBENCH}.v`, verilogBench(binding, instances)),
  );
  const top = binding.unit.name;
  const print = ['-tvlog95', '-pfileline=1', '-pallowsigned=1', '-s', top, '-o', ELABORATED];
  const { ok } = workspace.run('iverilog', [flag, ...includes, ...print, ...copies]);
  const elaborated = ok ? workspace.read(ELABORATED) : '';
  return {
    binding,
    command: { tool: 'vvp', args: ['-n', PROGRAM, '-none'], instances },
    language: `${name} under Icarus`,
    cycleBudget: 1_150_000,
    warnings: [],
    nets: verilogPorts(elaborated, top, (copy) => workspace.restoreNames(copy)),
  };
};

import { decode } from '../../png.js';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checksum, PIXELS } from './workloads.js';

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const LCDSIM = [process.execPath, here('../../../dist/bin/lcdsim.cjs')];

/** Runs a whole process under GNU time. */
export function timed(folder, ...command) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync('time', ['--format=%M', ...command], {
    cwd: folder,
    env: { ...process.env, LCDSIM_CACHE: join(folder, 'cache') },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0)
    throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr + stdout}`);
  return {
    stdout,
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  };
}

export const lcdsim = (folder, ...args) => timed(folder, ...LCDSIM, ...args);

export function forgetImports(folder) {
  rmSync(join(folder, 'cache'), { recursive: true, force: true });
}

export function coldLcdsim(folder, ...args) {
  forgetImports(folder);
  return lcdsim(folder, ...args);
}

export function reported(run) {
  const [, cycles, picture] = /result (\d+) (\d+)/.exec(run.stdout);
  return { ...run, cycles: Number(cycles), picture: Number(picture) };
}

export function pictureIn(file) {
  const { data } = decode(readFileSync(file));
  const rgb565 = (_, at) =>
    ((data[4 * at] >> 3) << 11) | ((data[4 * at + 1] >> 2) << 5) | (data[4 * at + 2] >> 3);
  return checksum(Array.from({ length: PIXELS }, rgb565));
}

// Verilator's makefile would otherwise optimise for size.
export const VERILATE = [
  ...'verilator --cc --exe --build -j 0 -O3 --x-assign fast --x-initial fast --noassert'.split(' '),
  ...['-MAKEFLAGS', 'OPT_FAST=-O3 OPT_GLOBAL=-O3 OBJCACHE='],
];

const lcdsimRun =
  (...flags) =>
  (folder) => {
    const run = lcdsim(folder, 'run', 'work.lcd', '--json', ...flags);
    const picture = pictureIn(join(folder, 'out/screen.png'));
    return { ...run, cycles: JSON.parse(run.stdout).cycles, picture };
  };

export const LCDSIM_ENGINE = { name: 'lcdsim, built-in design', run: lcdsimRun() };

const VHDL = ['--design', here('../../../docs/examples/lcd_ctrl.vhd')];
export const LCDSIM_IMPORT = { name: 'lcdsim, VHDL file', run: lcdsimRun(...VHDL) };
export const LCDSIM_SIMULATOR = {
  name: 'lcdsim, VHDL file under GHDL',
  run: lcdsimRun(...VHDL, '--engine', 'simulator'),
};

export const VERILATOR = {
  name: 'Verilator',
  build: [...VERILATE, 'lcd_ctrl.v', here('bench.cpp')],
  run: (folder, repeats) => reported(timed(folder, 'obj_dir/Vlcd_ctrl', String(repeats))),
};

export const CONTENDERS = [
  LCDSIM_ENGINE,
  LCDSIM_IMPORT,
  VERILATOR,
  {
    name: 'GHDL',
    build: ['ghdl', '-a', 'lcd_ctrl.vhd', here('bench.vhd')],
    run: (folder) => reported(timed(folder, 'ghdl', '-r', 'bench', '--ieee-asserts=disable')),
  },
  {
    name: 'Icarus',
    build: ['iverilog', '-o', 'bench.vvp', here('bench.v'), 'lcd_ctrl.v'],
    run: (folder) => reported(timed(folder, 'vvp', 'bench.vvp')),
  },
];

import { decode } from '../../png.js';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checksum, PIXELS } from './workloads.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const LCDSIM = [process.execPath, here('../../../dist/bin/lcdsim.cjs')];

/** Runs a whole process under GNU time. */
export function timed(folder, ...command) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync('time', ['--format=%M', ...command], {
    cwd: folder,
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

/** A bench may time its own loop, which leaves its start-up out. */
function reported(run) {
  const [, cycles, picture, seconds = run.seconds] = /result (\d+) (\d+)(?: ([\d.]+))?/.exec(
    run.stdout,
  );
  return { ...run, cycles: Number(cycles), picture: Number(picture), seconds: Number(seconds) };
}

function pictureIn(file) {
  const { data } = decode(readFileSync(file));
  const rgb565 = (_, at) =>
    ((data[4 * at] >> 3) << 11) | ((data[4 * at + 1] >> 2) << 5) | (data[4 * at + 2] >> 3);
  return checksum(Array.from({ length: PIXELS }, rgb565));
}

export function build(folder) {
  lcdsim(folder, 'export', 'verilog', '-o', 'lcd_ctrl.v');
  lcdsim(folder, 'export', 'vhdl', '-o', 'lcd_ctrl.vhd');
  // Verilator's makefile would otherwise optimise for size.
  const optimised = [
    '-O3',
    '--x-assign',
    'fast',
    '--x-initial',
    'fast',
    '--noassert',
    '-MAKEFLAGS',
    'OPT_FAST=-O3 OPT_GLOBAL=-O3',
  ];
  timed(
    folder,
    'verilator',
    '--cc',
    '--exe',
    '--build',
    ...optimised,
    'lcd_ctrl.v',
    here('bench.cpp'),
  );
  timed(folder, 'ghdl', '-a', 'lcd_ctrl.vhd', here('bench.vhd'));
  timed(folder, 'iverilog', '-o', 'bench.vvp', here('bench.v'), 'lcd_ctrl.v');
}

export const CONTENDERS = [
  {
    name: 'lcdsim, `simulate`',
    isFast: true,
    run: (folder) => reported(timed(folder, process.execPath, here('library.js'), 'work.lcd')),
  },
  {
    name: 'lcdsim, all of `lcdsim run`',
    isFast: true,
    run(folder) {
      const run = lcdsim(folder, 'run', 'work.lcd', '--json');
      return {
        ...run,
        cycles: JSON.parse(run.stdout).cycles,
        picture: pictureIn(join(folder, 'out/screen.png')),
      };
    },
  },
  {
    name: 'Verilator',
    isFast: true,
    run: (folder, repeats) => reported(timed(folder, 'obj_dir/Vlcd_ctrl', String(repeats))),
  },
  {
    name: 'GHDL',
    run: (folder) => reported(timed(folder, 'ghdl', '-r', 'bench', '--ieee-asserts=disable')),
  },
  { name: 'Icarus', run: (folder) => reported(timed(folder, 'vvp', 'bench.vvp')) },
];

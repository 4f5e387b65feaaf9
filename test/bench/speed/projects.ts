import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toVerilog } from '../../../rtl/export/verilog.js';
import { toModule } from '../../../rtl/import/index.js';
import { synthesiseVhdl } from '../../../sim/node/synthesis/vhdl.js';
import { coldLcdsim, here, lcdsim, pictureIn, reported, timed, VERILATE } from './contenders.js';

const source = (path) => here(`../../support/projects/${path}`);
const TEXT = 'Hello';

export const PROJECTS = [
  {
    name: 'paint',
    kind: 'mostly waits',
    first: ['--press', 'KEY1'],
    actions: ['--press', 'KEY1', '--send', TEXT],
    /** Verilator reads no VHDL, and GHDL's own Verilog drops `when others`, so it gets our export. */
    verilog(folder) {
      const files = readdirSync(source('paint/src')).map((file) => source(`paint/src/${file}`));
      const design = synthesiseVhdl(files, { top: 'paint' });
      const { module } = toModule(design, { clock: 'CLOCK_50', powerUp: 'zero' });
      writeFileSync(join(folder, 'paint.v'), toVerilog(module));
      return ['paint.v'];
    },
  },
  {
    name: 'bounce',
    kind: 'draws every frame',
    first: ['--for', '140ms'],
    actions: ['--for', '1s'],
    verilog: () => [source('bounce/bounce.v'), source('bounce/scan_out.v')],
  },
];

export function buildProject(folder, { name, verilog }) {
  const flags = ['--prefix', 'Vtop', '--top-module', name, '--Mdir', name, '-CFLAGS', `-D${name}`];
  const files = [...verilog(folder), here('board.cpp')];
  return timed(folder, ...VERILATE, '-Wno-fatal', ...flags, ...files).seconds;
}

/** One round. Verilator is given the cycles and the times of the actions that lcdsim chose. */
export function raceProject(folder, { name, first, actions }) {
  const board = ['board', source(name), '--json'];
  const toPicture = coldLcdsim(folder, ...board, ...first);
  const cold = coldLcdsim(folder, ...board, ...actions);
  const cached = lcdsim(folder, ...board, ...actions);
  const { cycles, stages, periodPs } = JSON.parse(cached.stdout);
  const starts = stages.slice(0, -1).map(({ timePs }) => timePs / periodPs);
  const theirs = reported(timed(folder, `${name}/Vtop`, ...[cycles, ...starts, TEXT].map(String)));
  if (theirs.cycles !== cycles || theirs.picture !== pictureIn(join(folder, 'out/screen.png'))) {
    throw new Error(`Verilator gave another picture or cycle count for ${name}.`);
  }
  return {
    cycles,
    toPicture: toPicture.seconds,
    cold: cold.seconds,
    cached: cached.seconds,
    verilator: theirs.seconds,
  };
}

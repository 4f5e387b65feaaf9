// `npm run bench -- --rounds 3` prints the tables of docs/speed.md, which gives the method.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CONTENDERS, lcdsim, LCDSIM_ENGINE, timed, VERILATOR } from './contenders.js';
import { checksum, cyclesOf, FILL, pictureOf, WORKLOADS } from './workloads.js';

const { values } = parseArgs({ options: { rounds: { type: 'string', default: '3' } } });
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1) {
  console.error(`--rounds takes a whole number from 1, not "${values.rounds}".`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'lcdsim-bench-'));
const median = (numbers) => {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function table(...headings) {
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
}

/** Each contender's median time and peak memory, over interleaved rounds. */
function race(contenders, pairs, screens, { withBuild = false } = {}) {
  const script = pairs.map(
    ([x, y, colour, count]) => `cursor ${x} ${y}\ndraw ${colour} ${count}\n`,
  );
  writeFileSync(join(folder, 'work.lcd'), script.join('').repeat(screens));
  writeFileSync(join(folder, 'pairs.txt'), pairs.map((pair) => `${pair.join(' ')}\n`).join(''));
  const results = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    if (withBuild) rmSync(join(folder, 'obj_dir'), { recursive: true, force: true });
    contenders.forEach(({ name, build, run }, index) => {
      const building = withBuild && build ? timed(folder, ...build).seconds : 0;
      const { cycles, picture, seconds, megabytes } = run(folder, screens);
      if (cycles !== cyclesOf(pairs) * screens || picture !== checksum(pictureOf(pairs))) {
        throw new Error(`${name} gave another picture or cycle count.`);
      }
      results[index].push({ seconds: building + seconds, megabytes });
    });
  }
  return results.map((runs) => ({
    seconds: median(runs.map((run) => run.seconds)),
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  }));
}

function commandToPicture() {
  table('Tool', 'Seconds, build included');
  race(CONTENDERS, FILL, 1, { withBuild: true }).forEach(({ seconds }, index) =>
    row(CONTENDERS[index].name, seconds.toFixed(2)),
  );
}

/** Uses the Verilator program that `commandToPicture` leaves. */
function againstVerilator() {
  table('Work', 'Screens', 'lcdsim, seconds', 'Speed, × Verilator', 'lcdsim, peak MB');
  for (const { name, pairs, lengths } of WORKLOADS) {
    for (const screens of lengths) {
      const [ours, theirs] = race([LCDSIM_ENGINE, VERILATOR], pairs, screens);
      const ratio = (theirs.seconds / ours.seconds).toPrecision(2);
      row(
        name,
        screens.toLocaleString('en'),
        ours.seconds.toFixed(2),
        ratio,
        ours.megabytes.toFixed(0),
      );
    }
  }
}

try {
  const verilator = timed(folder, 'verilator', '--version').stdout.split(' ')[1];
  console.log(
    `Measured on ${cpus().length} cores of an ${cpus()[0].model}, with Node ${process.versions.node} and Verilator ${verilator}. Rounds: ${rounds}.`,
  );
  lcdsim(folder, 'export', 'verilog', '-o', 'lcd_ctrl.v');
  lcdsim(folder, 'export', 'vhdl', '-o', 'lcd_ctrl.vhd');
  commandToPicture();
  againstVerilator();
} catch (error) {
  console.error(
    `${error.message}\nThe benchmark needs: apt install time verilator ghdl iverilog g++ make`,
  );
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}

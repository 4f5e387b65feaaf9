// `npm run bench -- --rounds 3` prints the tables of docs/speed.md, which gives the method.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CONTENDERS, forgetImports, lcdsim, timed, VERILATOR } from './contenders.js';
import { LCDSIM_ENGINE, LCDSIM_IMPORT, LCDSIM_SIMULATOR } from './contenders.js';
import { buildProject, PROJECTS, raceProject } from './projects.js';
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
function race(contenders, pairs, screens, { withBuild = false, times = rounds } = {}) {
  const script = pairs.map(
    ([x, y, colour, count]) => `cursor ${x} ${y}\ndraw ${colour} ${count}\n`,
  );
  writeFileSync(join(folder, 'work.lcd'), script.join('').repeat(screens));
  writeFileSync(join(folder, 'pairs.txt'), pairs.map((pair) => `${pair.join(' ')}\n`).join(''));
  const results = contenders.map(() => []);
  for (let round = 0; round < times; round++) {
    if (withBuild) rmSync(join(folder, 'obj_dir'), { recursive: true, force: true });
    if (withBuild) forgetImports(folder);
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

const ratio = (theirs, ours) => String(Number((theirs / ours).toPrecision(2)));
const millions = (cycles, seconds = 1) => ratio(cycles / 1e6, seconds);

/** Uses the Verilator program and the import that `commandToPicture` leaves. */
function againstVerilator() {
  table('Work', 'Screens', 'Design', 'Seconds', 'M cycles/s', '× Verilator', 'Peak MB');
  for (const { name, pairs, lengths } of WORKLOADS) {
    for (const screens of lengths) {
      const [theirs, ...ours] = race([VERILATOR, LCDSIM_ENGINE, LCDSIM_IMPORT], pairs, screens);
      if (pairs === FILL && screens === lengths[0])
        ours.push(...race([LCDSIM_SIMULATOR], pairs, screens, { times: 1 }));
      ours.forEach(({ seconds, megabytes }, index) =>
        row(
          name,
          screens.toLocaleString('en'),
          ['built-in', 'VHDL file', 'VHDL file, `--engine simulator`'][index],
          seconds.toFixed(2),
          millions(cyclesOf(pairs) * screens, seconds),
          ratio(theirs.seconds, seconds),
          megabytes.toFixed(0),
        ),
      );
    }
  }
}

function wholeProjects() {
  const columns = PROJECTS.map((project) => {
    const build = buildProject(folder, project);
    const runs = Array.from({ length: rounds }, () => raceProject(folder, project));
    const of = (key) => median(runs.map((run) => run[key]));
    return {
      'Cycles, millions': (of('cycles') / 1e6).toFixed(0),
      'lcdsim to its first picture, cold, seconds': of('toPicture').toFixed(2),
      'lcdsim, cold, seconds': of('cold').toFixed(2),
      'lcdsim, import cached, seconds': of('cached').toFixed(2),
      'Verilator, build, seconds': build.toFixed(2),
      'Verilator, run, seconds': of('verilator').toFixed(2),
      '× Verilator, builds included': ratio(build + of('verilator'), of('cold')),
      '× Verilator, builds apart': ratio(of('verilator'), of('cached')),
      'lcdsim, import cached, M cycles/s': millions(of('cycles'), of('cached')),
    };
  });
  table('', ...PROJECTS.map(({ name, kind }) => `${name}: ${kind}`));
  for (const label of Object.keys(columns[0])) row(label, ...columns.map((one) => one[label]));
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
  wholeProjects();
} catch (error) {
  console.error(
    `${error.message}\nThe benchmark needs: apt install time verilator ghdl iverilog g++ make`,
  );
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}

// `npm run bench`. The method is in docs/speed.md.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, CONTENDERS, lcdsim } from './contenders.js';
import { checksum, cyclesOf, pictureOf, WORKLOADS } from './workloads.js';

const ROUNDS = 11;
const folder = mkdtempSync(join(tmpdir(), 'lcdsim-bench-'));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const table = (...headings) => [row(...headings), row(...headings.map(() => '---'))];
const scriptOf = (pairs) =>
  pairs.map(([x, y, colour, count]) => `cursor ${x} ${y}\ndraw ${colour} ${count}\n`).join('');

function compare({ name, pairs, repeats }) {
  writeFileSync(join(folder, 'pairs.txt'), pairs.map((pair) => `${pair.join(' ')}\n`).join(''));
  writeFileSync(join(folder, 'work.lcd'), scriptOf(pairs).repeat(repeats));
  const results = new Map(CONTENDERS.map((contender) => [contender.name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const contender of CONTENDERS) {
      const times = contender.isFast ? repeats : 1;
      const { cycles, picture, seconds, megabytes } = contender.run(folder, times);
      if (cycles !== cyclesOf(pairs) * times || picture !== checksum(pictureOf(pairs))) {
        throw new Error(`${contender.name} gave another picture or cycle count for ${name}.`);
      }
      results.get(contender.name).push({ rate: cycles / seconds / 1e6, megabytes });
    }
  }
  const rateOf = (runs) => median(runs.map(({ rate }) => rate));
  console.log(
    `\n${name}: ${(cyclesOf(pairs) * repeats).toLocaleString('en')} cycles. All give the expected picture.\n`,
  );
  table('Simulator', 'Million cycles/s', '× Verilator', 'Peak MB');
  for (const [contender, runs] of results) {
    const ratio = rateOf(runs) / rateOf(results.get('Verilator'));
    row(
      contender,
      rateOf(runs).toPrecision(3),
      ratio.toPrecision(2),
      Math.max(...runs.map((run) => run.megabytes)).toFixed(0),
    );
  }
}

function scale() {
  const short = scriptOf(WORKLOADS[1].pairs);
  const scripts = {
    'Two lines': 'cursor 120 160\ndraw red 3\n',
    'One `clear`': 'clear navy\n',
    '100 `clear`s': 'clear navy\n'.repeat(100),
    '1,000 `clear`s': 'clear navy\n'.repeat(1000),
    ...Object.fromEntries(
      [3, 30].map((times) => [
        `${(WORKLOADS[1].pairs.length * 2 * times).toLocaleString('en')} short lines`,
        short.repeat(times),
      ]),
    ),
  };
  console.log('\nAll of `lcdsim run`, by the size of the script.\n');
  table('Script', 'Seconds', 'Peak MB');
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(folder, 'work.lcd'), script);
    const runs = Array.from({ length: ROUNDS }, () => lcdsim(folder, 'run', 'work.lcd'));
    row(
      name,
      median(runs.map((run) => run.seconds)).toFixed(2),
      median(runs.map((run) => run.megabytes)).toFixed(0),
    );
  }
}

try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}; the median of ${ROUNDS} interleaved rounds.`,
  );
  build(folder);
  WORKLOADS.forEach(compare);
  scale();
} catch (error) {
  console.error(
    `${error.message}\nThe benchmark needs: apt install time verilator ghdl iverilog g++ make`,
  );
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}

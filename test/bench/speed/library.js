// Times one cold call of `simulate`, compilation included, as a user of the built package makes it.
import { argv, stdout } from 'node:process';
import { loadScript, simulate } from '../../../dist/sim/index.js';

const script = await loadScript(argv[2]);
const start = globalThis.performance.now();
const run = simulate(script);
const seconds = (globalThis.performance.now() - start) / 1000;
let sum = 0;
for (let at = 0; at < 240 * 320; at++)
  sum = (sum * 31 + run.pixel(at % 240, Math.floor(at / 240))) % 16_777_213;
if (run.findings.length === 0) stdout.write(`result ${run.cycles} ${sum} ${seconds}\n`);

// Measures the readers on generated files: npm run bench:readers [-- MEGABYTES]
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const BYTES = Number(process.argv[2] ?? 1000) * 1e6;
const built = (path) => JSON.stringify(new URL(`../../dist/${path}`, import.meta.url).href);
const colourOf = (word) => Math.imul(word, 40_503) & 0xffff;

/** Each writes one word every 80 ns. */
const FILES = {
  'simulator.vcd': {
    header:
      '$timescale 1ps $end\n$var wire 1 ! clk $end\n$var wire 1 " lcd_cs_n $end\n' +
      '$var wire 1 # lcd_wr_n $end\n$var wire 1 $ lcd_rs $end\n$var wire 16 % lcd_data $end\n' +
      '$var wire 17 & count $end\n$var wire 4 \' state $end\n$enddefinitions $end\n#0\n0"\n1#\n1$\n',
    word(index) {
      const count = (index & 0x1ffff).toString(2);
      const changes = [`0#\nb${colourOf(index).toString(2)} %\n`, '1#\n', `b${count} &\n`, ''];
      const cycles = changes.map((change, cycle) => {
        const ps = (4 * index + cycle + 1) * 20_000;
        return `#${ps}\n1!\nb${(cycle + 8).toString(2)} '\n${change}#${ps + 10_000}\n0!\n`;
      });
      return cycles.join('');
    },
  },
  'analyser.csv': {
    header: `Time [s],CS,RS,${Array.from({ length: 16 }, (_, bit) => `DB${15 - bit}`)},WR\n`,
    word(index) {
      const data = [...colourOf(index).toString(2).padStart(16, '0')].join();
      const row = (ns, wr) => `${((80 * index + ns) / 1e9).toFixed(9)},0,1,${data},${wr}\n`;
      return row(20, 0) + row(40, 1);
    },
  },
};

const TASKS = {
  'scan, every signal': `
    const strobe = recording.signals.findIndex(({ name }) => /wr/i.test(name));
    let [strobes, level] = [0, 0];
    recording.scan(recording.signals, {
      instant(_, values) {
        if (level && !values[strobe]) strobes++;
        level = values[strobe];
      },
    });
    if (strobes < words - 1 || strobes > words) throw new Error(strobes + ' strobes');`,
  'diagram of the start': 'recordingDiagram(recording);',
  'diagram of the end': `recordingDiagram(recording, { from: (words - 10) * 80 + 'ns' });`,
};

function generate(path, { header, word }) {
  const descriptor = openSync(path, 'w');
  let bytes = writeSync(descriptor, header);
  let words = 0;
  while (bytes < BYTES) {
    bytes += writeSync(descriptor, Array.from({ length: 2000 }, () => word(words++)).join(''));
  }
  closeSync(descriptor);
  return { bytes, words };
}

/** In a process of its own, so that the peak memory is the task's. */
function measure(path, words, task) {
  const program = `
    import { openRecording } from ${built('sim/index.js')};
    import { recordingDiagram } from ${built('sim/index.js')};
    const [words, startMs, startCpu] = [${words}, performance.now(), process.cpuUsage()];
    const recording = openRecording(${JSON.stringify(path)});
    ${task}
    const { user, system } = process.cpuUsage(startCpu);
    const peak = process.resourceUsage().maxRSS * 1024;
    console.log((performance.now() - startMs) / 1e3, (user + system) / 1e6, peak);`;
  const result = spawnSync(process.execPath, ['--input-type=module'], { input: program });
  if (result.status !== 0) throw new Error(String(result.stderr));
  return String(result.stdout).split(' ').map(Number);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
const folder = mkdtempSync(join(tmpdir(), 'lcdsim-readers-'));
try {
  for (const [name, file] of Object.entries(FILES)) {
    const path = join(folder, name);
    const { bytes, words } = generate(path, file);
    console.log(`${name}, ${Math.round(bytes / 1e6)} MB`);
    for (const [label, task] of Object.entries(TASKS)) {
      const [seconds, cpu, peak] = measure(path, words, task);
      const speed = label.startsWith('scan') ? ` (${Math.round(bytes / 1e6 / cpu)} MB/s)` : '';
      const times = `${seconds.toFixed(2)} s, processor ${cpu.toFixed(2)} s${speed}`;
      console.log(`  ${label}: ${times}, peak ${Math.round(peak / 1e6)} MB`);
    }
    rmSync(path);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

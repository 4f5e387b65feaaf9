import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readYosys, toModule } from '../../../rtl/import/index.js';
import { Simulator } from '../../../sim/engine/index.js';

function inFolder(source, work) {
  const cwd = mkdtempSync(join(tmpdir(), 'lcdsim-import-'));
  try {
    writeFileSync(join(cwd, 'top.v'), source);
    return work(
      (tool, ...args) => execFileSync(tool, args, { cwd, encoding: 'utf8', stdio: 'pipe' }),
      cwd,
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function importVerilog(source, options = {}, passes = '') {
  const script = `read_verilog top.v; hierarchy -auto-top; proc -norom; ${passes}; memory_collect; write_json top.json`;
  const json = inFolder(source, (run, cwd) => {
    run('yosys', '-q', '-p', script);
    return readFileSync(join(cwd, 'top.json'), 'utf8');
  });
  return toModule(readYosys(json), { clock: 'clk', ...options });
}

/** The outputs in each cycle, just before the rising edge. */
export function underEngine(module, rows) {
  const simulator = new Simulator(module);
  return rows.map((row) => {
    simulator.set(row);
    const outputs = module.outputs.map(({ name }) => simulator.get(name));
    simulator.step();
    return outputs;
  });
}

/** The same from Icarus, with NaN where it has an X. */
export function underIcarus(source, { inputs, outputs }, rows) {
  const declare = (kind, ports) =>
    ports.map(({ name, width }) => `${kind} [${width - 1}:0] ${name};`).join('');
  const show = `$display("${outputs.map(() => '%0d').join(' ')}", ${outputs.map(({ name }) => name)});`;
  const cycles = rows.map(
    (row) =>
      `#1 ${Object.entries(row)
        .map(([name, value]) => `${name} = ${value};`)
        .join('')} #1 clk = 0; #1 ${show} clk = 1;`,
  );
  const bench = `module bench; reg clk; reg RESET_L; ${declare('reg', inputs)} ${declare('wire', outputs)}
    top dut(.*); initial begin ${cycles.join('\n')} end endmodule`;
  const text = inFolder(`${source}\n${bench}`, (run) => {
    run('iverilog', '-g2012', 'top.v');
    return run('vvp', '-n', 'a.out');
  });
  return text
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
}

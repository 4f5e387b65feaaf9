import { expect, test } from 'vitest';
import { toVerilog } from '../../../rtl/export/verilog.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { workspace } from '../../support/command.js';
import { describeWith } from '../../support/tools.js';
import { printed, verilogBench } from './benches.js';
import { RECORDINGS } from './trials.js';

const texts = RECORDINGS.map(({ design }) => toVerilog(design));
const files = { 'all.v': texts.join('\n'), 'bench.v': verilogBench(RECORDINGS) };
const quiet = { status: 0, stdout: '', stderr: '' };

test('in LCD_CTRL, only the decoder outputs that nothing reads are spared the lint', () => {
  const spared = toVerilog(lcdCtrl).match(/lint_off UNUSED[^]*?lint_on/g) ?? [];
  expect(spared.join().match(/\w+(?=;)/g)).toEqual(['D0', 'D1', 'D3', 'D4', 'D7']);
});

describeWith(['iverilog'], 'exported Verilog under Icarus', () => {
  test.each(['2001', '2012'])('as the language of %s it equals the engine', (year) => {
    const { exec } = workspace(files);
    const flags = [`-g${year}`, '-Wall', '-o', 'bench'];
    expect(exec('iverilog', [...flags, 'all.v', 'bench.v'])).toMatchObject(quiet);
    const { stdout, stderr } = exec('vvp', ['bench']);
    const { outputs, noise } = printed(stdout + stderr, RECORDINGS.length);
    expect(noise).toEqual([]);
    RECORDINGS.forEach((recording, at) =>
      expect(outputs[at], texts[at]).toEqual(recording.outputs),
    );
  });
});

describeWith(['verilator'], 'exported Verilog under Verilator', () => {
  const lint = (text, ...flags) =>
    workspace({ 'any_name.v': text }).exec('verilator', [
      '--lint-only',
      '-Wall',
      ...flags,
      'any_name.v',
    ]);

  test('LCD_CTRL has no warning', () => {
    expect(lint(texts[0])).toMatchObject({ status: 0, stderr: '' });
  });

  test('nor have the other designs', () => {
    // Random logic has comparisons that can go only one way, and Verilator is right to say so.
    for (const text of texts.slice(1, 1 + texts.length / 3)) {
      expect(lint(text, '-Wno-CMPCONST', '-Wno-UNSIGNED').stderr, text).toBe('');
    }
  });
});

describeWith(['yosys'], 'exported Verilog under yosys', () => {
  test('it synthesises with no latch', () => {
    const { exec } = workspace({ ...files, 'lcd_ctrl.v': texts[0] });
    const noLatch = 'check -assert; select -assert-none t:*latch* t:*LATCH*';
    for (const script of ['read_verilog lcd_ctrl.v; synth', 'read_verilog all.v; proc']) {
      expect(
        exec('yosys', ['-q', '-w', 'Replacing memory', '-p', `${script}; ${noLatch}`]),
      ).toMatchObject(quiet);
    }
  });
});

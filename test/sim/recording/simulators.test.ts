import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkRecording } from '../../../sim/recording/check.js';
import { openRecording } from '../../../sim/node/files/open-recording.js';
import { ROOT, workspace } from '../../support/command.js';
import { describeWith } from '../../support/tools.js';
import { found, shown } from './recordings.js';

function dumpOf(files, ...commands: string[][]) {
  const { exec, path } = workspace(files);
  for (const [tool, ...args] of commands) {
    const { status, stdout, stderr } = exec(tool, args);
    expect(status, stdout + stderr).toBe(0);
  }
  return checkRecording(openRecording(path('bus.vcd')));
}

describeWith(['ghdl'], "GHDL's dump", () => {
  test("of a whole system: the panel's pins for the chip, LCD_CTRL's ports for the contract", () => {
    const sources = ['docs/examples/lcd_ctrl.vhd', 'test/sim/recording/system.vhd'];
    const result = dumpOf(
      {},
      ['ghdl', '-a', '--std=08', ...sources.map((file) => join(ROOT, file))],
      ['ghdl', '--elab-run', '--std=08', 'system', '--vcd=bus.vcd', '--stop-time=24us'],
    );
    expect(found(result).sort()).toEqual([
      'warning reset-to-wake',
      'warning reset-wait',
      'warning wake-wait',
    ]);
    expect([12, 13].map((x) => shown(result, x, 300))).toEqual(['red', 'unwritten']);
    expect(result.summary).toMatchObject({
      start: 'power-up',
      pins: { LCD_WR_N: 'system.lt24_wr_n', LCD_RESET_N: 'system.lt24_reset_n' },
      contract: { ports: { LCD_WR_N: 'system.ctrl.lcd_wr_n' }, operations: { cursor: 1, draw: 1 } },
    });
  });
});

describeWith(['iverilog'], "Icarus's dump", () => {
  const source = (highNs) => `\`timescale 1ns/1ps
    module panel(input CSX, WRX, DCX, input [15:0] DB); endmodule
    module bench;
      reg cs_n, wr_n, rs; reg [15:0] data;
      panel lcd(cs_n, wr_n, rs, data);
      task word(input kind, input [15:0] value);
        begin cs_n = 0; wr_n = 0; rs = kind; data = value; #20 cs_n = 1; wr_n = 1; #${highNs}; end
      endtask
      initial begin
        $dumpfile("bus.vcd"); $dumpvars;
        #40 cs_n = 1; wr_n = 1;
        #40 word(0, 'h2A); word(1, 0); word(1, 7); word(0, 'h2C); word(1, 'h07E0);
      end
    endmodule`;

  test.each([
    [60, []],
    [40, ['error twc']],
  ])('with WR high for %i ns', (highNs, expected) => {
    const result = dumpOf(
      { 'bench.v': source(highNs) },
      ['iverilog', '-o', 'bench', 'bench.v'],
      ['vvp', 'bench'],
    );
    expect([found(result), shown(result, 7, 0)]).toEqual([expected, 'green']);
  });
});

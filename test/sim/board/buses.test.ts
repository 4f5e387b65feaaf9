import { expect, test } from 'vitest';
import { BoardRun, planBoard } from '../../../sim/board/index.js';
import { synthesiseVerilog } from '../../../sim/node/synthesis/verilog.js';

/** Sends a byte every 8,192 clocks, on both buses: a set-up, and then one orange pixel. */
const TWO_BUSES = `module two(input clk, output reg lcd_sck, lcd_mosi, lcd_dc, lcd_wr, output reg [7:0] lcd_d);
  reg [16:0] n = 0;
  reg [8:0] word;
  always @* case (n[16:13])
    0: word = 9'h011; 1: word = 9'h03a; 2: word = 9'h155; 3: word = 9'h036; 4: word = 9'h148;
    5: word = 9'h029; 6: word = 9'h02c; 7: word = 9'h1fc; default: word = 9'h108;
  endcase
  always @(posedge clk) begin
    if (n < 9 * 8192) n <= n + 1;
    {lcd_dc, lcd_d} <= word;
    lcd_mosi <= word[7 - n[4:2]];
    lcd_sck <= n[12:5] == 2 && n[1];
    lcd_wr <= n[12:5] != 2;
  end
endmodule`;

test('a panel on SPI or on eight lines shows its picture', async () => {
  const netlist = await synthesiseVerilog([{ file: 'two.v', text: TWO_BUSES }], { top: 'two' });
  const ports = netlist.ports.map(({ path, direction, bits }) => {
    return { name: path[0], direction, width: bits.length };
  });
  const project = {
    top: { name: 'two' },
    ports,
    pins: new Map(),
    decisions: [],
    netlist,
    cyclesPerClock: 1,
  };
  for (const [bus, said] of [
    [undefined, '4-wire SPI'],
    ['8080-8', '8-bit 8080'],
  ]) {
    const run = new BoardRun(planBoard(project, { clock: '1MHz', bus }), {});
    expect([run.findings, run.pixel(0, 0)]).toEqual([[], 0xfc08]);
    expect(run.summary.decisions.join()).toContain(said);
  }
});

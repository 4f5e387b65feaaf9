import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { Board } from '../../../../sim/board/index.js';
import { loadBoard } from '../../../../sim/node/board/open-board.js';

vi.setConfig({ testTimeout: 120_000 });
const root = mkdtempSync(join(tmpdir(), 'lcdsim-test-'));
afterAll(() => rmSync(root, { recursive: true }));

function load(ports, body) {
  const folder = mkdtempSync(join(root, 'p'));
  const panel = 'output LT24_WR_N, LT24_RS, output [15:0] LT24_D';
  writeFileSync(join(folder, 'top.v'), `module top (${ports}, ${panel});\n${body}\nendmodule\n`);
  return loadBoard(folder, { clock: '1MHz', baud: 9600 });
}

test('a syntax error comes before the clock that it keeps from being found', async () => {
  await expect(load('input osc', 'assign LT24_RS = ;')).rejects.toThrow(
    /top\.v:2: .*syntax error[^]*looks like a clock/,
  );
});

test('an output that is wired straight to an inout follows it', async () => {
  const plan = await load(
    'input clk, inout [35:0] GPIO_0, output UART_TX',
    'assign UART_TX = GPIO_0[5]; reg r; always @(posedge clk) r <= !r; assign LT24_RS = r;',
  );
  const board = new Board(plan);
  board.advance(100);
  board.queue(new TextEncoder().encode('echo'));
  board.advance(board.sendingFor + 200);
  expect(board.text()).toBe('echo');
});

test('a missing memory file gives zeros, and is an error only while the screen is blank', async () => {
  // Wakes the panel, then draws a pixel from each memory and a white one, at a word a millisecond.
  const plan = await load(
    'input clk',
    `reg [13:0] t; wire [3:0] n = t[13:10]; wire [15:0] q;
     always @(posedge clk) if (n != 10) t <= t + 1;
     altsyncram #(.operation_mode("ROM"), .width_a(16), .widthad_a(4), .init_file("gone.mif"))
       rom (.clock0(clk), .address_a(n), .q_a(q));
     (* ram_init_file = "lost.hex" *) reg [15:0] words [0:15];
     assign LT24_WR_N = t[9:8] != 1;
     assign {LT24_RS, LT24_D} = n == 0 ? 17'h11 : n == 1 ? 17'h3A : n == 2 ? 17'h10055
       : n == 3 ? 17'h36 : n == 4 ? 17'h10048 : n == 5 ? 17'h29 : n == 6 ? 17'h2C
       : {1'b1, n == 7 ? q : n == 8 ? words[t[3:0]] : 16'hFFFF};`,
  );
  const board = new Board(plan);
  const found = () => board.findings.filter(({ rule }) => rule === 'board/memory-file');
  board.advance(9 * 1024 - board.cycles);
  expect(found()).toMatchObject([{ severity: 'error' }]);
  board.advance(1024);
  expect([0, 1, 2].map((x) => board.pixel(x, 0))).toEqual([0, 0, 0xffff]);
  expect(found()).toMatchObject([{ severity: 'warning' }]);
  expect(found()[0].message).toMatch(/lost\.hex.*top\.v:6.*gone\.mif.*top\.v:4/);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Board, BoardRun, planBoard } from '../../../sim/board/index.js';
import { checkRecording, bytesSource, readRecording } from '../../../sim/core.js';
import { synthesiseVerilog } from '../../../sim/node/synthesis/verilog.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { toVerilog } from '../../../rtl/export/verilog.js';

const GADGET = readFileSync(join(import.meta.dirname, 'gadget.v'), 'utf8');
const MS = 1e9;

async function projectOf(text, name) {
  const netlist = await synthesiseVerilog([{ file: `${name}.v`, text }], { top: name });
  const ports = netlist.ports.map(({ path, direction, bits }) => {
    return { name: path[0], direction, width: bits.length };
  });
  return { top: { name }, ports, pins: new Map(), decisions: [], netlist, cyclesPerClock: 1 };
}
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error');
const rulesOf = (run) => errorsOf(run).map(({ rule }) => rule);

describe('a project on the board', () => {
  let project, plan;
  beforeAll(async () => {
    project = await projectOf(GADGET, 'gadget');
    plan = planBoard(project, { clock: '1MHz' });
  });
  const play = (...actions) => new BoardRun(plan, { actions });
  /** The switch is set before the design comes out of reset. */
  const startWith = (name) => [{ switch: name, to: 1 }, { press: 'calm' }];

  test('finds a reset with no telling name behind a synchroniser, and a serial bit of a header', () => {
    const said = new Board(plan).decisions.join('\n');
    expect(said).toContain('Clock: osc, at 1 MHz. Reset: calm, active high (found by trial).');
    expect(said).toContain('Serial input: GPIO_0[5].');
  });

  test('with no action and nothing drawn, tries the keys that are read, and points to --send', () => {
    const run = play();
    const { stages, decisions } = run.summary;
    expect(stages.map(({ title }) => title)).toEqual(['After reset', 'Press KEY1', 'Press KEY3']);
    expect(decisions.at(-1)).toMatch(/pressed in turn: KEY1, KEY3\..*try --send/);
    expect([run.ok, run.pixel(0, 0)]).toEqual([true, 2]);
  });

  test('does the actions in order, and a press outlasts a debouncer', () => {
    const run = play({ press: 'KEY3' }, { press: 'key[1]' });
    expect(run.pixel(0, 0)).toBe(1);
    expect(run.send('ab').pixel(0, 0)).toBe(0x62);
    expect(run.summary.decisions.join()).toContain('at 19,200 baud (found by trial)');
    expect(run.send(Uint8Array.of(1, 2, 0xf0)).pixel(0, 0)).toBe(0xf0);
  });

  test('waits for a slow first pixel before it calls the screen blank', () => {
    const run = play({ switch: 'SW3', to: 1 });
    expect([run.ok, run.pixel(0, 0)]).toEqual([true, 3]);
  });

  test('leaves a picture that never settles after a second, and says so', () => {
    const { stages, decisions, ok } = play({ switch: 'SW', to: 0b10000 }).summary;
    expect(stages.map(({ settled }) => settled)).toEqual([true, false]);
    expect(stages[1].timePs - stages[0].timePs).toBe(1000 * MS);
    expect([ok, decisions.at(-1)]).toEqual([true, expect.stringMatching(/time limit.*--for/)]);
  });

  test('runs for exactly the time that is given', () => {
    expect(new BoardRun(plan, { for: '7ms' }).summary.cycles).toBe(7000);
  });

  test.each([
    [
      'board/nothing-drawn',
      'SW3',
      0,
      /--press or --switch or --send\. The FSMs: state is in IDLE\./,
    ],
    ['board/backlight-off', 'SW0', 1, /LCD_ON low/],
    ['board/never-initialised', 'SW5', 1, /held in reset/],
  ])('a blank screen is the error %s', (rule, name, to, message) => {
    const run = play({ switch: name, to }, ...(to ? [{ press: 'KEY1' }] : []));
    expect([run.ok, rulesOf(run)]).toEqual([false, [rule]]);
    expect(errorsOf(run)[0].message).toMatch(message);
  });

  test.each([
    ['SW1', 'board/never-initialised', /no command 11/],
    ['SW2', 'board/display-off', /command 29/],
    ['SW6', 'board/never-initialised', /no word on the bus.*state is in BOOT/],
  ])('a start with %s is the error %s', (name, rule, message) => {
    const board = new Board(plan);
    board.set(name, 1);
    board.hold('KEY3');
    board.advance(1000);
    expect(rulesOf(board)).toEqual([rule]);
    expect(errorsOf(board)[0].message).toMatch(message);
  });

  test('an open pin is named', async () => {
    const open = await projectOf(GADGET.replace(/assign LT24_RESET_N.*/, ''), 'gadget');
    const run = new BoardRun(planBoard(open, { clock: '1MHz' }));
    expect(rulesOf(run)).toEqual(['board/undriven']);
    expect(errorsOf(run)[0].message).toContain('on LT24_RESET_N');
  });

  test('a reset that cannot be tried is guessed, and turned over if nothing happens', () => {
    const machine = { ...plan.machine, patience: 0.1 };
    const resets = [{ ...plan.resets[0], active: 0, evidence: 'guess' }];
    const run = new BoardRun({ ...plan, machine, resets });
    expect([run.ok, run.board.plan.resets[0].active]).toEqual([true, 1]);
  });

  test.each([
    ['AA14', true],
    ['AB12', false],
  ])('an active-high reset on pin %s is warned of: %s', (pin, isWarned) => {
    const pinned = { ...project, pins: new Map([['calm', pin]]) };
    const { findings } = new Board(planBoard(pinned, { clock: '1MHz', map: 'RESET=calm' }));
    expect(findings.some(({ rule }) => rule === 'board/reset-on-key')).toBe(isWarned);
  });

  test('an allowed error is listed and does not count', () => {
    const fast = (allow) => {
      const board = new Board(planBoard(project, { clock: '100MHz', allow }));
      board.hold('KEY3');
      board.advance(1000);
      return board;
    };
    const broken = ['ili9341/twrl', 'ili9341/twc'];
    expect(rulesOf(fast([]))).toEqual(broken);
    expect([fast(broken.slice(1)).ok, fast(broken).ok]).toEqual([false, true]);
    expect(errorsOf(fast(broken)).map(({ allowed }) => allowed)).toEqual([true, true]);
  });

  test('its VCD gives `check` the same screen', () => {
    const run = play(...startWith('SW3'), { send: 'z' });
    let text = '';
    run.board.writeVcd((chunk) => (text += chunk));
    const check = checkRecording(readRecording(bytesSource('trace.vcd', Buffer.from(text))));
    expect(run.pixel(0, 0)).toBe(0x7a);
    expect(Buffer.compare(check.screen().rgba, run.screen().rgba)).toBe(0);
    expect(text).toMatch(/^sIDLE /m);
  });

  test.each([
    [{ actions: [{ press: 'KEY4' }] }, /no key "KEY4".*It has KEY0, KEY1, KEY2, KEY3/],
    [{ actions: [{ press: 'KEY' }] }, /KEY is 4 inputs/],
    [{ actions: [{ switch: 'SW0', to: 2 }] }, /2 does not fit SW0/],
    [{ actions: [{ switch: 'LT24_RS', to: 1 }] }, /no switch "LT24_RS"/],
    [{ for: '20' }, /--for is "20"/],
  ])('%j is refused', (options, message) => {
    expect(() => new BoardRun(plan, options)).toThrow(message);
  });
});

describe('an LCD_CTRL inside', () => {
  // The client asks long before the panel is ready, and its reset is active high.
  const SYSTEM = `${toVerilog(lcdCtrl).replace(/module \w+/, 'module inner')}
module shell (input clk, input rst, input init_done, input set_cursor, input [7:0] x, input [8:0] y,
  input draw, input [15:0] rgb, input [16:0] num_pix, input spoil,
  output done_cursor, output done_colour, output cs_n, output wr_n, output rs, output [15:0] data);
  inner core (.CLK(clk), .RESET_L(!rst), .LCD_Init_Done(init_done), .OP_SETCURSOR(set_cursor),
    .XCOL(x), .YROW(y), .OP_DRAWCOLOUR(draw), .RGB(rgb), .NUM_PIX(num_pix + spoil),
    .DONE_CURSOR(done_cursor), .DONE_COLOUR(done_colour),
    .LCD_CS_N(cs_n), .LCD_WR_N(wr_n), .LCD_RS(rs), .LCD_DATA(data));
endmodule
module system (input CLOCK_50, input [1:0] KEY, input [0:0] SW,
  output LT24_CS_N, output LT24_WR_N, output LT24_RS, output [15:0] LT24_D);
  reg [14:0] waited;
  reg [3:0] done;
  wire moved, drawn;
  always @(posedge CLOCK_50 or negedge KEY[0])
    if (!KEY[0]) {waited, done} <= 0;
    else begin
      if (!waited[14]) waited <= waited + 1;
      if (moved || drawn) done <= done + 1;
    end
  shell lcd (CLOCK_50, !KEY[0], waited[14], done < 6 && !done[0], done, 9'd7, done[0], 16'hF800, 17'd3,
    SW[0], moved, drawn, LT24_CS_N, LT24_WR_N, LT24_RS, LT24_D);
endmodule`;
  let plan;
  beforeAll(async () => {
    plan = planBoard(await projectOf(SYSTEM, 'system'));
  });
  const contractOf = (spoil) => {
    const board = new Board(plan);
    board.set('SW0', spoil);
    board.advance(20_000);
    const broken = board.findings.filter(({ rule }) => rule.startsWith('contract/'));
    return [board.controllers(), broken.map(({ rule }) => rule)];
  };

  test('is found by its ports, and a right one gets no finding', () => {
    expect(plan.resets).toMatchObject([{ bit: { name: 'KEY[0]' }, active: 0, evidence: 'trial' }]);
    expect(contractOf(0)).toEqual([[{ instance: 'lcd', operations: 6 }], []]);
  });

  test('one pixel too many is caught', () => {
    expect(contractOf(1)[1]).toEqual(['contract/pixel-count']);
  });
});

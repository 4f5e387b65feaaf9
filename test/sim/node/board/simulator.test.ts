import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { ImportError } from '../../../../rtl/import/index.js';
import { Board } from '../../../../sim/board/index.js';
import { bytesSource, checkRecording, readRecording } from '../../../../sim/core.js';
import { loadBoard, runBoard } from '../../../../sim/node/board/open-board.js';
import { planOnEngine } from '../../../../sim/node/board/simulator-machine.js';
import { describeWith } from '../../../support/tools.js';

const scratch = mkdtempSync(join(tmpdir(), 'lcdsim-test-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function boardOf(plan) {
  const board = new Board(plan);
  onTestFinished(() => board.close());
  return board;
}
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error');
const rulesOf = (board) => errorsOf(board).map(({ rule }) => rule);
const messageOf = ({ findings }, wanted) => findings.find(({ rule }) => rule === wanted)?.message;

/** Plays one of the test projects, with its waits cut short, on the engine and under the simulator. */
async function bothWays(name, play) {
  const folder = join(scratch, name);
  cpSync(join(import.meta.dirname, '../../../support/projects', name), folder, { recursive: true });
  for (const file of readdirSync(folder, { recursive: true }).filter((one) => /\.v/.test(one))) {
    const text = readFileSync(join(folder, file), 'utf8');
    writeFileSync(join(folder, file), text.replace(/= (?:50_?000|1_000_000)\b/, '= 10'));
  }
  const boards = [];
  for (const engine of ['netlist', 'simulator']) {
    boards.push(boardOf(await loadBoard(folder, { engine, baud: 9600 })));
    play(boards.at(-1));
  }
  const [one, other] = boards.map((board) => ({
    picture: Buffer.from(board.screen().rgba).toString('base64'),
    shown: [board.cycles, board.leds(), board.digits(), board.text()],
    judged: [board.findings, board.timing()],
  }));
  expect(other.picture === one.picture).toBe(true);
  expect([other.shown, other.judged]).toEqual([one.shown, one.judged]);
  expect(boards[1].decisions.join()).toMatch(/runs under (GHDL|Icarus).* as asked/);
  return boards[1];
}

// Both designs wake the panel and draw pixel (0, 0) in `colour`, with no reset and no initial value.
const VHDL = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity tiny is generic (WIDE : natural := 16); port (
  CLOCK_50 : in std_logic; SW : in std_logic_vector(0 to 1); LEDR : out std_logic_vector(1 downto 0);
  LT24_RD_N, LT24_WR_N, LT24_RS : out std_logic; LT24_D : out std_logic_vector(WIDE - 1 downto 0));
end;
architecture rtl of tiny is
  type script_t is array (0 to 7) of std_logic_vector(11 downto 0);
  constant SCRIPT : script_t := (x"011", x"036", x"148", x"03A", x"155", x"029", x"02C", x"100");
  signal step : unsigned(8 downto 0);
  signal colour : std_logic_vector(15 downto 0);
  signal word : std_logic_vector(11 downto 0);
  component inner port (given : in bit); end component;
begin
  process (CLOCK_50) begin
    if rising_edge(CLOCK_50) and step(8) = '0' then step <= step + 1; end if;
  end process;
  word <= SCRIPT(to_integer(step(6 downto 4)));
  LT24_RS <= word(8);
  LT24_D <= colour when word = x"100" else x"00" & word(7 downto 0);
  LT24_WR_N <= '0' when step(7) = '1' and step(3 downto 2) = "01" else '1';
  LT24_RD_N <= '1';
  LEDR(1) <= SW(1);
  colour <= x"F800";
  spare : inner port map ('0');
end;
entity inner is port (given : in bit; left_out : in bit := '0'); end;
architecture empty of inner is begin end;
`;
const VERILOG = `module tiny #(parameter WIDE = 16) (
  input CLOCK_50, input [0:1] SW, output [1:0] LEDR,
  output LT24_RD_N, output LT24_WR_N, output LT24_RS, output [WIDE - 1:0] LT24_D);
  localparam [95:0] SCRIPT = 96'h100_02C_029_155_03A_148_036_011;
  reg [8:0] step;
  wire [11:0] word = SCRIPT[step[6:4] * 12 +: 12];
  wire [15:0] colour;
  always @(posedge CLOCK_50) if (!step[8]) step <= step + 9'd1;
  assign LT24_RS = word[8];
  assign LT24_D = word == 12'h100 ? colour : word[7:0];
  assign LT24_WR_N = !(step[7] && step[3:2] == 1);
  assign LT24_RD_N = 1;
  assign LEDR[1] = SW[1];
  assign colour = 16'hF800;
endmodule
module pass (input open, output out); assign out = open; endmodule
`;
const PORTS = [
  { name: 'CLOCK_50', direction: 'input', width: 1 },
  { name: 'SW', direction: 'input', width: 2, range: [0, 1] },
  { name: 'LEDR', direction: 'output', width: 2 },
  ...['RD_N', 'WR_N', 'RS'].map((pin) => ({ name: `LT24_${pin}`, direction: 'output', width: 1 })),
  { name: 'LT24_D', direction: 'output' },
];

const LANGUAGES = [
  {
    language: 'vhdl',
    tool: 'ghdl',
    file: 'tiny.vhd',
    text: VHDL,
    colour: 'colour <= x"F800";',
    readPin: "LT24_RD_N <= '1';",
    latch: 'colour <= x"07E0" when step(4) = \'1\';',
    unset: "colour <= (others => 'Z');",
    registers: `b : block
      type row_t is array (0 to 1) of unsigned(7 downto 0);
      type both_t is record row : row_t; on_1, on_2 : std_logic; n : integer; b : boolean; end record;
      signal both : both_t;
    begin
      process (CLOCK_50) variable kept : std_logic; begin
        kept := kept; both.row(1) <= both.row(0); both.on_1 <= kept;
      end process;
      colour <= std_logic_vector(both.row(1) + both.n) & "000000" & both.on_1 & not both.on_2;
    end block;`,
    gated: [
      /LT24_WR_N <= .*/,
      "LT24_WR_N <= not CLOCK_50 when step(7) = '1' and step(3 downto 0) = 4 else '1';",
    ],
    waits: 'process begin colour <= x"0000"; wait for 1 us; colour <= x"001F"; wait; end process;',
    crash: 'colour <= x"0" & SCRIPT(to_integer(step(8 downto 5)));',
    stuck: "process begin wait for 1 us; while SW(0) = '0' loop null; end loop; end process;",
  },
  {
    language: 'verilog',
    tool: 'iverilog',
    file: 'tiny.v',
    text: VERILOG,
    colour: "assign colour = 16'hF800;",
    readPin: 'assign LT24_RD_N = 1;',
    latch: "reg [15:0] held; always @* if (step[4]) held = 16'h07E0; assign colour = held;",
    unset: '',
    registers: `reg [7:0] row [1:2]; reg [3:0] one = 1; wire open; pass inner (.out(open));
      generate if (1) begin : own reg [2:0] kept; always @(posedge CLOCK_50) kept <= kept; end endgenerate
      always @(posedge CLOCK_50) begin row[2] <= row[1]; one <= one; end
      assign colour = {row[2], open, own.kept, one};`,
    gated: [
      /assign LT24_WR_N = .*/,
      'reg gate; always @(negedge CLOCK_50) gate <= step[7] && step[3:0] == 4; assign LT24_WR_N = !(gate && CLOCK_50);',
    ],
    waits: "reg [15:0] late; initial #1000 late = 16'h001F; assign colour = late;",
    crash: 'initial #1000 $finish;',
    stuck: 'reg spin; initial #1000 while (!SW[0]) spin = !spin;',
  },
];

for (const { language, tool, file, text, colour, ...edits } of LANGUAGES) {
  const projectWith = (from = '', to = '', more = {}) => ({
    top: { name: 'tiny', language, file, line: 1 },
    sources: [{ file, language, text: text.replace(from, () => to) }],
    netlist: new ImportError('It is odd.', 'unsupported', { file, line: 3 }),
    ...{ ports: PORTS, pins: new Map(), decisions: [], attachments: [], cyclesPerClock: 1 },
    ...more,
  });
  const ran = (from, to) => {
    const board = boardOf(planOnEngine(projectWith(from, to), {}));
    board.advance(300);
    return board;
  };
  const colourLine = `${file}:${text.slice(0, text.indexOf(colour)).split('\n').length}`;

  describeWith([tool], `a project under ${tool}`, () => {
    test('draws, follows the inputs, gives the reason and the limits, and dumps its pins', () => {
      const board = ran();
      expect([board.pixel(0, 0), rulesOf(board)]).toEqual([0xf800, []]);
      expect(board.decisions[0]).toContain(`cannot be imported: ${file}:3: It is odd.`);
      expect(board.decisions[1]).toMatch(/left after 250 ms.*contract is not checked/);
      board.set('SW1', 1);
      board.advance(1);
      expect(board.leds().map(({ lit }) => lit)).toEqual([false, true]);
      let vcd = '';
      board.writeVcd((chunk) => (vcd += chunk));
      const check = checkRecording(readRecording(bytesSource('trace.vcd', Buffer.from(vcd))));
      expect(check.summary.words).toBe(8);
    });

    test('starts registers of every shape at 0, but keeps an initial value', () => {
      const board = ran(colour, edits.registers);
      expect([board.pixel(0, 0), rulesOf(board)]).toEqual([1, []]);
      expect(board.decisions.join()).not.toContain('start undefined');
    });

    test('keeps to the delays of the design', () => {
      expect(ran(colour, edits.waits).pixel(0, 0)).toBe(0x001f);
    });

    test('times a strobe of half a cycle', () => {
      const board = ran(...edits.gated);
      expect(messageOf(board, 'ili9341/twrl')).toMatch(/10 ns/);
    });

    test('finds a word with no level, and a pin that nothing drives', () => {
      expect(messageOf(ran(colour, edits.unset), 'ili9341/undefined')).toContain('bits FFFF');
      expect(messageOf(ran(edits.readPin, ''), 'board/undriven')).toContain('LT24_RD_N');
    });

    test.each(['crash', 'stuck'])('makes a %s a finding with its line', (kind) => {
      const board = ran(colour, edits[kind]);
      expect(messageOf(board, `hdl/${kind}`)).toContain(colourLine);
      expect(messageOf(board, `hdl/${kind}`)).not.toContain('warning');
      expect(board.ok).toBe(false);
    });

    test('runs a latch by itself, and says where it is', async () => {
      const folder = mkdtempSync(join(scratch, 'latch-'));
      writeFileSync(join(folder, file), text.replace(colour, edits.latch));
      writeFileSync(
        join(folder, 'tiny.qsf'),
        'set_global_assignment -name TOP_LEVEL_ENTITY tiny\n',
      );
      const notices = [];
      const run = await runBoard(folder, {
        clock: '100kHz',
        onSimulator: (one) => notices.push(one),
      });
      run.close();
      expect([run.pixel(0, 0), run.ok, run.summary.stages[0].settled]).toEqual([
        0x07e0,
        true,
        true,
      ]);
      expect(notices).toEqual([expect.stringMatching(/cannot be imported: .*tiny\.v.*latch/)]);
      expect(messageOf(run, 'hdl/latch')).toContain(file);
      await expect(loadBoard(folder, { engine: 'netlist' })).rejects.toThrow(/latch/);
    });

    test('fails two drivers that agree, which simulation cannot see', () => {
      const netlist = new ImportError('colour is driven twice.', 'drivers', { file, line: 3 });
      const board = boardOf(planOnEngine(projectWith(colour, colour + colour, { netlist }), {}));
      board.advance(300);
      expect([board.pixel(0, 0), rulesOf(board)]).toEqual([0xf800, ['hdl/drivers']]);
    });

    test('refuses what no simulator can run, or compile', () => {
      const mixed = projectWith('', '', { unsimulable: 'it has two languages' });
      expect(() => planOnEngine(mixed, {})).toThrow(/It is odd.*it has two languages/);
      expect(() => ran(colour, 'nonsense here;')).toThrow(colourLine);
    });
  });
}

describeWith(['ghdl'], 'the engine and GHDL', () => {
  test('show the same picture, LEDs, digits, text and findings', async () => {
    const board = await bothWays('paint', (one) => {
      one.advance(3000);
      one.hold('KEY2');
      one.advance(4000);
      one.queue(Uint8Array.of(0x41));
      one.advance(105_000);
    });
    expect([board.pixel(210, 10), board.text()]).toEqual([0xffff, 'A']);
  });
});

describeWith(['iverilog'], 'the engine and Icarus', () => {
  test('show the same picture, LEDs and findings', async () => {
    const board = await bothWays('bounce', (one) => {
      one.set('night', 1);
      one.advance(80_000);
    });
    expect([board.pixel(0, 0), board.pixel(120, 78)]).toEqual([0x0008, 0xffe0]);
  });
});

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { toModule } from '../../../../rtl/import/index.js';
import { Simulator } from '../../../../sim/engine/index.js';
import { filesBelow } from '../../../../sim/node/project/folder.js';
import { loadProject } from '../../../../sim/node/project/load-project.js';
import { describeWith } from '../../../support/tools.js';

vi.setConfig({ testTimeout: 120_000 });
const root = mkdtempSync(join(tmpdir(), 'projects-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(root, 'p'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, 'latin1');
  }
  return folder;
}

async function run(files) {
  const project = await loadProject(folderOf(files));
  if (project.netlist instanceof Error) throw project.netlist;
  const { module } = toModule(project.netlist, { clock: 'clk', powerUp: 'zero' });
  return { project, chip: new Simulator(module) };
}

const IEEE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;';
const byte = 'std_logic_vector(7 downto 0)';
const top = (declarations, body, context = '') => `${IEEE} ${context}
entity top is port (clk : in std_logic; a : in ${byte}; y, z : out ${byte}); end;
architecture r of top is ${declarations} begin
${body} end;`;
const MIF = 'WIDTH=8; DEPTH=4; CONTENT BEGIN [0..3] : 11; 2 : A5; END;';

it('refuses a search past its limit, and not at it', () => {
  const folder = folderOf({ a: '', b: '' });
  expect(filesBelow(folder, 2)).toHaveLength(2);
  expect(() => filesBelow(folder, 1)).toThrow(/more than 1 files/);
});

describeWith(['ghdl'], 'a project', () => {
  it('loads despite stale paths, old copies and a component that does not fit', async () => {
    const part = (
      sum,
    ) => `${IEEE} -- añade\r\nentity part is port (a : in unsigned(7 downto 0); c : in std_logic; y : out unsigned(7 downto 0)); end;
      architecture r of part is begin y <= a + ${sum} when c = '0' else a; end;`;
    const { project, chip } = await run({
      'q/rev.qsf':
        'set_global_assignment -name TOP_LEVEL_ENTITY top\r\nset_global_assignment -name VHDL_FILE ..\\gone\\PART.vhd',
      'src/part.vhd': part(3),
      'old/part.vhd': part(9),
      'src/broken.vhd': 'entity broken is port (',
      'src/top.vhd': top(
        `component part port (a : in ${byte}; y : out ${byte}); end component;`,
        'u : part port map (a, y); z <= a;',
      ),
    });
    expect(chip.set({ a: 4 }).get('y')).toBe(7);
    expect(project.netlist.instances).toMatchObject([{ path: ['u'], unit: 'part' }]);
  });

  it('keeps an entity that is instantiated with no port map', async () => {
    const empty = (name) => `entity ${name} is end; architecture r of ${name} is begin end;`;
    const { project } = await run({
      'one.vhd': empty('one'),
      'two.vhd': empty('two'),
      'top.vhd': top(
        'component one end component; component two end component;',
        'u : component one; v : two; y <= a; z <= a;',
      ),
    });
    expect(project.files.join()).toMatch(/one\.vhd.*two\.vhd/);
  });

  it('fills altsyncram and ram_init_file memories from VHDL', async () => {
    const { chip } = await run({
      'data/Rom.mif': MIF,
      'top.vhd': top(
        `type t is array (0 to 3) of ${byte}; signal m : t;
         attribute ram_init_file : string; attribute ram_init_file of m : signal is "rom.mif";`,
        `z <= m(to_integer(unsigned(a(1 downto 0))));
         u : altsyncram generic map (operation_mode => "ROM", init_file => "../x/rom.mif", width_a => 8, widthad_a => 2, lpm_type => "altsyncram")
           port map (clock0 => clk, address_a => a(1 downto 0), q_a => y);`,
        'library altera_mf; use altera_mf.altera_mf_components.all;',
      ),
    });
    expect([chip.set({ a: 2 }).get('z'), chip.get('y'), chip.step().get('y')]).toEqual([
      0xa5, 0, 0xa5,
    ]);
  });

  it('joins VHDL under Verilog, with a true dual port memory and a PLL', async () => {
    const { project, chip } = await run({
      'm.hex': ':01000100A559\n:00000001FF\n',
      'add.vhd': `${IEEE} entity add is generic (n : integer := 1); port (a : in ${byte}; y : out ${byte}); end;
        architecture r of add is begin y <= std_logic_vector(unsigned(a) + n); end;`,
      'top.v': `module top (input clk, w, input [7:0] a, output [7:0] y, q, output reg [7:0] fast, slow, plain);
        ADD #(.N(5)) u (.A(a), .y(y));
        altsyncram m (.clock0(clk), .address_a(2'd1), .q_a(q), .address_b(2'd1), .data_b(a), .wren_b(w));
        defparam m.width_a = 8, m.width_b = 8, m.widthad_a = 2, m.widthad_b = 2, m.address_reg_b = "CLOCK0", m.init_file = "m.hex";
        wire [5:0] c;
        altpll #(.clk0_multiply_by(2), .clk1_divide_by(5), .lpm_type("altpll")) p (.inclk({1'b0, clk}), .clk(c));
        always @(posedge c[0]) fast <= fast + 1;
        always @(posedge c[1]) slow <= slow + 1;
        always @(posedge clk) plain <= plain + 1;
      endmodule`,
    });
    expect(project.cyclesPerClock).toBe(2);
    chip.set({ a: 7 }).step(40);
    expect(['y', 'q', 'fast', 'plain', 'slow'].map((name) => chip.get(name))).toEqual([
      12, 0xa5, 40, 20, 4,
    ]);
    expect(chip.set({ w: 1 }).step(4).get('q')).toBe(7);
  });

  it('joins Verilog under VHDL, with a memory of two widths and a slower clock', async () => {
    const { project, chip } = await run({
      'm.mif': MIF,
      'top.vhd': top(
        `component inner generic (step : integer); port (clk : in std_logic; a : in ${byte}; y, z : out ${byte}); end component;`,
        'u : inner generic map (3) port map (clk, a, y, z);',
      ),
      'inner.v': `module inner #(parameter STEP = 1) (input CLK, input [7:0] a, output [7:0] y, output reg [7:0] z);
        (* ram_init_file = "m.mif" *) reg [7:0] words [0:3];
        wire [3:0] half; wire slow; assign y = {4'd0, half};
        altsyncram #(.operation_mode("DUAL_PORT"), .width_a(8), .widthad_a(2), .width_b(4), .widthad_b(3), .address_reg_b("CLOCK0"), .outdata_reg_b("CLOCK0"))
          m (.clock0(CLK), .wren_a(1'b1), .address_a(2'd1), .data_a(words[2]), .address_b(a[2:0]), .q_b(half));
        altera_pll #(.output_clock_frequency0("12.500000 MHz")) p (.refclk(CLK), .rst(1'b0), .outclk(slow));
        always @(posedge slow) z <= z + STEP;
      endmodule`,
    });
    expect(project.decisions.join()).toMatch(/1\/4 of the board's clock, exactly/);
    expect([chip.set({ a: 2 }).step(8).get('y'), chip.get('z')]).toEqual([5, 6]);
    expect([chip.set({ a: 3 }).step().get('y'), chip.step().get('y')]).toEqual([5, 10]);
  });

  it.each([
    ['lost', {}, /top.vhd:4: no file has the entity or module lost/],
    ['dcfifo', {}, /top.vhd:4: dcfifo is vendor IP/],
    ['sheet', { 'sheet.bdf': '' }, /top.vhd:4: sheet is a schematic/],
    [
      'soc',
      { 'soc.qsys': '<module kind="altera_hps"/>' },
      /top.vhd:4: soc is a Qsys system with a CPU/,
    ],
  ])('names %s, which it cannot run', async (name, files, message) => {
    const text = top(
      `component ${name} port (y : out ${byte}); end component;`,
      `u : ${name} port map (y);`,
    );
    await expect(loadProject(folderOf({ ...files, 'top.vhd': text }))).rejects.toThrow(message);
  });
});

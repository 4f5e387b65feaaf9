import { beforeAll, describe, expect, it } from 'vitest';
import { toModule } from '../../../../rtl/import/index.js';
import { lcdCtrl } from '../../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { synthesiseVerilog } from '../../../../sim/node/synthesis/verilog.js';
import { simulate } from '../../../../sim/run/index.js';
import { blame } from '../../../../sim/verify/tests/blame.js';
import { minimise } from '../../../../sim/verify/tests/counterexample.js';
import { measureCoverage } from '../../../../sim/verify/tests/coverage.js';

/** Its words are a clock short, since HOLD leads past WAIT. */
const SOURCE = `module lcd_ctrl (input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL, input [8:0] YROW, input [15:0] RGB, input [16:0] NUM_PIX,
  output DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS, output [15:0] LCD_DATA);
  localparam IDLE = 3'd0, STROBE = 3'd1, HOLD = 3'd2, WAIT = 3'd3, AGAIN = 3'd4;
  reg [2:0] state, next;
  always @(posedge CLK or negedge RESET_L) if (!RESET_L) state <= IDLE; else state <= next;
  always @* case (state)
    IDLE: next = OP_DRAWCOLOUR ? STROBE : IDLE;
    STROBE: next = HOLD;
    HOLD: next = AGAIN;
    WAIT: next = AGAIN;
    AGAIN: next = OP_DRAWCOLOUR && LCD_Init_Done ? STROBE : IDLE;
    default: next = 3'bx;
  endcase
  mark data (.CLK(CLK), .RESET_L(RESET_L), .set(state == HOLD), .q(LCD_RS));
  assign LCD_CS_N = state != STROBE;
  assign LCD_WR_N = state != STROBE;
  assign {DONE_CURSOR, DONE_COLOUR, LCD_DATA} = {1'b0, state == AGAIN, 16'h2C};
endmodule
module mark (input CLK, RESET_L, set, output reg q);
  always @(posedge CLK or negedge RESET_L)
    if (!RESET_L) q <= 0;
    else q <= set ? 1 : !q;
endmodule`;
const lineOf = (text) => SOURCE.split('\n').findIndex((line) => line.includes(text)) + 1;
const SCRIPT = 'drive 8 OP_DRAWCOLOUR=1 NUM_PIX=1';

async function load(text) {
  const cells = await synthesiseVerilog([{ file: 'short.v', text }], { top: 'lcd_ctrl' });
  const imported = toModule(cells, { clock: 'CLK', reset: { port: 'RESET_L', active: 0 } });
  return { ...imported.module, places: imported.places, imported };
}

describe('an imported design', () => {
  let design, run;
  beforeAll(async () => {
    design = await load(SOURCE);
    run = simulate(SCRIPT, { design });
  }, 60_000);

  it('is told the last transitions, and the line of the wrong port', () => {
    const { message } = minimise(design, [...run.scenario.steps], 'contract/word-80ns').finding;
    expect(message).toContain(`state went IDLE → STROBE (short.v:${lineOf('IDLE: next')}) → HOLD`);
    expect(message).toMatch(/→ HOLD \(line \d+\) → AGAIN \(line \d+\) → STROBE/);
    expect(message).toContain(`LCD_WR_N has its value from line ${lineOf('assign LCD_WR_N')}.`);
  });

  it("is not told another state's line where two states have the same logic", async () => {
    const twice = simulate(SCRIPT, { design: await load(SOURCE.replace(' && LCD_Init_Done', '')) });
    const allowed = `${lineOf('case (state)')}|${lineOf('IDLE: next')}`;
    expect(blame(twice, { cycle: 1 })).toMatch(
      new RegExp(`IDLE → STROBE \\(short.v:(${allowed})\\)`),
    );
  }, 60_000);

  it('is told the line that last wrote a registered port', () => {
    expect(blame(run, { cycle: 3, signal: 'LCD_RS' })).toContain(
      `from line ${lineOf('q <= set')}.`,
    );
  });

  it('is covered by its own states and transitions, and by no mux', () => {
    const { states, transitions, muxInputs } = measureCoverage(design, [
      { steps: [...run.scenario.steps] },
    ]);
    expect(states).toEqual({ hit: ['IDLE', 'STROBE', 'HOLD', 'AGAIN'], missed: ['WAIT'] });
    expect(transitions.hit).toContain(
      `IDLE → STROBE (OP_DRAWCOLOUR, line ${lineOf('IDLE: next')})`,
    );
    expect(transitions.missed.join()).not.toContain('WAIT');
    expect(muxInputs).toEqual({ hit: [], missed: [] });
  });

  it('has its instances and state names in a VCD, and nothing made up', () => {
    let vcd = '';
    run.writeVcd((chunk) => (vcd += chunk));
    expect(vcd).toMatch(/\$scope module data \$end\n(\$var.*\n)*\$var wire 1 \S+ set \$end/);
    expect(vcd).toContain('sSTROBE ');
    expect(design.imported.assumptions).toHaveLength(1);
    expect(vcd).not.toContain(design.imported.assumptions[0].selected.name);
  });

  it('has a lane for its state, none for the next state, and any on request', () => {
    const lanes = (options) => JSON.stringify(run.diagram(options));
    expect(lanes({})).toContain('"state"');
    expect(lanes({})).not.toContain('"next"');
    expect(lanes({ signals: ['next', 'data.set'] })).toMatch(/"next".*"set"/);
  });
});

it('blames no line of a design in TypeScript', () => {
  expect(
    blame(simulate('draw red 1', { design: lcdCtrl }), { cycle: 3, signal: 'LCD_RS' }),
  ).toBeUndefined();
});

import { readdirSync } from 'node:fs';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { ImportError } from '../../../../rtl/import/index.js';
import { synthesiseVerilog } from '../../../../sim/node/synthesis/verilog.js';
import { workspace } from '../../../support/command.js';

beforeEach(() => void vi.stubEnv('LCDSIM_CACHE', 'off'));

const sourcesOf = (texts) => Object.entries(texts).map(([file, text]) => ({ file, text }));
const synthesise = (texts, options = {}) =>
  synthesiseVerilog(sourcesOf(texts), { top: 'top', ...options });
const valueOf = ({ ports }, name) =>
  parseInt(
    ports
      .find(({ path }) => path[0] === name)
      .bits.toReversed()
      .join(''),
    2,
  );
const labelsOf = ({ nets }) =>
  Object.fromEntries(
    nets
      .filter(({ labels }) => labels)
      .map(({ path, labels }) => [path.join('.'), Object.fromEntries(labels)]),
  );

describe('files', () => {
  it('takes any order and any names, and each file in its own language', async () => {
    const design = await synthesise(
      {
        'my top; write_json "x".v': `module top(output [7:0] a, b, c, d, e); wire rand;
          assign a = \`FROM_FILE, b = \`GIVEN; newer n(c); model m(d); own o(e); endmodule`,
        'newer é.v': 'module newer(output logic [7:0] y); always_comb y = outer::N; endmodule',
        'outer.sv': 'package outer; localparam N = `FROM_FILE + 2; endpackage',
        'macros.v': '`define FROM_FILE 1',
        'own.v': 'module own(output [7:0] y); assign y = 5; endmodule',
        'bench.v': 'module bench; absent a(); initial begin #5 $finish; end endmodule',
      },
      {
        defines: { GIVEN: '1 +\n1' },
        library: sourcesOf({
          'models.v': `module model(output [7:0] y); assign y = 4; endmodule
            module own(output [7:0] y); assign y = 99; endmodule`,
        }),
      },
    );
    expect(design.instances.map(({ path, unit }) => `${path}:${unit}`).sort()).toEqual([
      'm:model',
      'n:newer',
      'o:own',
    ]);
    const driven = (name) => {
      const { bits } = design.ports.find(({ path }) => path[0] === name);
      const buffer = design.cells.find(({ connections }) => connections.Y?.[0] === bits[0]);
      return parseInt((buffer?.connections.A ?? bits).toReversed().join(''), 2);
    };
    expect([...'abcde'].map(driven)).toEqual([1, 2, 3, 4, 5]);
    expect(design.ports[0].source).toEqual({ file: 'my top; write_json "x".v', line: 1 });
  });

  it('follows includes and memory files, and sees a change in one despite the cache', async () => {
    const { path, write } = workspace({
      'head ers/outer.vh': '`include "../deep/inner.vh"',
      'deep/inner.vh': 'assign y = 7;',
      'src/words.hex': '12\r\n34\r\n',
    });
    vi.stubEnv('LCDSIM_CACHE', path('cache'));
    const text = `module top #(parameter F = "words.hex") (input a, output [7:0] y, z);
      \`include "outer.vh"
      // \`include "gone.vh"
      reg [7:0] rom[0:1]; initial $readmemh(F, rom); assign z = rom[a]; endmodule`;
    const run = () =>
      synthesise({ [path('src/top.v')]: text }, { includeFolders: [path('head ers')] });
    const first = await run();
    expect(valueOf(first, 'y')).toBe(7);
    expect(parseInt(first.cells.find(({ type }) => type === '$mem_v2').parameters.INIT, 2)).toBe(
      0x3412,
    );
    expect(await run()).toEqual(first);
    expect(readdirSync(path('cache'))).toHaveLength(1);
    write('deep/inner.vh', 'assign y = 8;');
    expect(valueOf(await run(), 'y')).toBe(8);
  });

  it('keeps the order of arms that are said not to overlap', async () => {
    const arms = 'a: y[N] = c; b: y[N] = d; default: y[N] = 0; endcase';
    const heads = [
      "unique case (1'b1)",
      "unique0 case (1'b1)",
      "(* parallel_case *) case (1'b1)",
      "case (1'b1) // synopsys full_case parallel_case\n",
    ];
    const blocks = heads.map((head, at) => `always @* ${head} ${arms.replaceAll('N', at)}`);
    const { cells } = await synthesise({
      'top.sv': `module top(input a, b, c, d, output reg [3:0] y); ${blocks.join('\n')} endmodule`,
    });
    expect(cells.map(({ type }) => type).filter((type) => type.endsWith('mux'))).toEqual(
      Array(8).fill('$mux'),
    );
  });

  it("keeps a latch that is read, but not a loop's variable", async () => {
    const { cells, ports } = await synthesise({
      'top.v': `module top(input a, input [3:0] d, output reg l, output reg [3:0] y); integer i;
        always @* begin y = 0; if (a) for (i = 0; i < 4; i = i + 1) y[i] = d[3 - i]; end
        always @* if (a) l = d[0]; endmodule`,
    });
    const latched = cells
      .filter(({ type }) => type === '$dlatch')
      .map(({ connections }) => connections.Q);
    expect(latched).toEqual([ports.find(({ path }) => path[0] === 'l').bits]);
  });

  it('reads pasted spaces as spaces, and an accent in a string as one byte', async () => {
    const design = await synthesise({
      'top.v': 'module\u00a0top(output [15:0] y); // ☃\nassign y = "ñ"; endmodule',
    });
    expect(valueOf(design, 'y')).toBe(0xf1);
  });

  it('optimises nothing away', async () => {
    const { cells, nets } = await synthesise({
      'top.v': `module top(input c, a, b, output y, z); reg unused; reg rom[0:1];
        initial begin rom[0] = 1; rom[1] = 0; end
        always @(posedge c) begin unused <= a; $display("a"); end
        assign y = a ? b : 1'bx, z = rom[a]; endmodule`,
    });
    expect(cells.some(({ type, connections }) => type === '$mux' && connections.A[0] === 'x')).toBe(
      true,
    );
    const { bits } = nets.find(({ path }) => path[0] === 'unused');
    expect(cells.some(({ connections }) => connections.Q?.[0] === bits[0])).toBe(true);
    expect(cells.find(({ type }) => type === '$mem_v2').parameters.INIT).toBe('01');
    expect(cells.map(({ type }) => type)).not.toContain('$print');
  });
});

describe('names and lines', () => {
  it('labels states, and nothing else', async () => {
    const design = await synthesise({
      'top.sv': `\`define OFF 2'd0
        \`define ON  2'd3 // lit
        package p; typedef enum logic [1:0] {P, Q = 2} t; endpackage
        module inner #(parameter A = 0, B = 1) (input c, output reg [2:0] s);
          always @(posedge c) s <= s == A ? B : A;
        endmodule
        module top(input c, input [3:0] d);
          localparam FIRST = 1, LAST = 9, ALSO_FIRST = 1;
          reg [3:0] counter, data, clash, state, next; reg [1:0] lamp;
          p::t typed; enum logic [1:0] {U, V = 2, W} bare;
          inner #(4, 5) one(c); inner two(c);
          always @* next = state == FIRST ? LAST : FIRST;
          always @(posedge c) begin
            state <= next;
            counter <= counter == LAST ? FIRST : counter + 1;
            data <= d[0] ? FIRST : d[1] ? LAST : d;
            clash <= d[0] ? FIRST : d[1] ? LAST : ALSO_FIRST;
            if (lamp == \`OFF) lamp <= \`ON; else lamp <= 2'd1;
            typed <= p::Q;
            if (bare == U) bare <= W; else bare <= V;
          end
        endmodule`,
    });
    expect(labelsOf(design)).toEqual({
      state: { 1: 'FIRST', 9: 'LAST' },
      next: { 1: 'FIRST', 9: 'LAST' },
      lamp: { 0: 'OFF', 3: 'ON' },
      typed: { 0: 'P', 2: 'Q' },
      bare: { 0: 'U', 2: 'V', 3: 'W' },
      'one.s': { 4: 'A', 5: 'B' },
      'two.s': { 0: 'A', 1: 'B' },
    });
    expect(design.nets.map(({ path }) => path[0])).not.toContain('LAST');
  });

  it('gives each arm the line of its assignment', async () => {
    // Each value is the number of the line that assigns it.
    const { cells } = await synthesise({
      'top.v': `module top(input c, a, input [2:0] s, output reg [7:0] y, q); localparam B = 1;
        always @* begin
          y = 3;
          case (s)
            0:
              y = 6;
            B, 2: begin y = 7;
              y = 8; end
            3: if (a)
              y = 10;
            default:
              y = 12;
          endcase
        end
        always @(posedge c) q <= y;
      endmodule`,
    });
    const told = cells.flatMap(({ arms = [], connections: { A = [], B = [] } }) =>
      arms.flatMap((arm, at) => {
        const value = parseInt(
          [...A, ...B]
            .slice(8 * at, 8 * at + 8)
            .toReversed()
            .join(''),
          2,
        );
        return arm && value < 13 && typeof [...A, ...B][8 * at] === 'string'
          ? [[value, arm.line]]
          : [];
      }),
    );
    expect(told.sort(([a], [b]) => a - b)).toEqual([3, 6, 8, 10, 12].map((line) => [line, line]));
  });
});

describe('failures', () => {
  it.each([
    [
      'a syntax error after SystemVerilog',
      'logic l; always_comb l = a;\nassign y = ;',
      'tool',
      /syntax error/,
      3,
    ],
    [
      'a reset that is not tested',
      'reg q, p; always @(posedge a) p <= b;\nalways @(posedge a or negedge b) q <= p;',
      'clock',
      /several edges/,
      3,
    ],
    ['a missing module', '\nabsent u(a, y);', 'missing', /module absent has no source/, 3],
    ['an imported package', '\nimport p::*;', 'unsupported', /package::name/, 3],
    ['a missing header', '\n`include "gone.vh"', 'missing', /gone\.vh/, 3],
    ['a latch in always_comb', 'logic l;\nalways_comb if (a) l = b;', 'latch', /^l is a latch/, 3],
    [
      'two inputs on one wire',
      'assign y = a;\nassign y = b;',
      'drivers',
      /more than one driver/,
      1,
    ],
    [
      'an input and a constant on one wire',
      'assign y = a;\nassign y = 0;',
      'drivers',
      /more than one driver/,
      1,
    ],
    [
      'two constants on one wire',
      'assign y = 1;\nassign y = 0;',
      'drivers',
      /more than one driver/,
      1,
    ],
  ])('tells the cause and line of %s', async (_, body, kind, message, line) => {
    const text = `module top(input a, b, output y);\n${body}\nendmodule`;
    const error = await synthesise({ 'my top.v': text }).catch((error) => error);
    expect(error).toBeInstanceOf(ImportError);
    expect(error.message).toMatch(message);
    expect(error).toMatchObject({ kind, source: { file: 'my top.v', line } });
  });

  it('lets no name into the script', async () => {
    await expect(synthesise({}, { top: 'top; help' })).rejects.toThrow('not a plain name');
  });
});

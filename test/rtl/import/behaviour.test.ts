import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toVerilog } from '../../../rtl/export/verilog.js';
import { randomTrials } from '../../support/random-netlist.js';
import { describeWith } from '../../support/tools.js';
import { importVerilog, underEngine, underIcarus } from './verilog.js';

const reset = { port: 'RESET_L', active: 0 };
const HEAD = 'module top(input clk, RESET_L, input [31:0] a, b, c, d,';
const word = fc.oneof(
  fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  fc.nat(70),
  fc.constantFrom(0, 2 ** 31, 2 ** 32 - 1),
);

function expectAlike(source, passes, values = word) {
  const { module } = importVerilog(source, { reset, derivedClocks: true }, passes);
  const row = fc.record({
    RESET_L: fc.nat(15).map((n) => Number(n !== 7)),
    a: values,
    b: values,
    c: values,
    d: values,
  });
  const rows = [
    { RESET_L: 0, a: 0, b: 0, c: 0, d: 0 },
    ...fc.sample(row, { numRuns: 120, unbiased: true }),
  ];
  const [got, expected] = [underEngine(module, rows), underIcarus(source, module, rows)];
  const known = expected.map((line, cycle) =>
    line.map((value, at) => (Number.isNaN(value) ? got[cycle][at] : value)),
  );
  expect(expected.flat().filter(Number.isFinite).length).toBeGreaterThan(got.flat().length / 2);
  module.outputs.forEach(({ name }, at) => {
    const line = source.split('\n').find((text) => text.includes(`${name} =`));
    expect(
      got.map((all) => all[at]),
      line,
    ).toEqual(known.map((all) => all[at]));
  });
}

const OPERATIONS = [
  ...'+ - * / % & | ^ ~^ << >> >>> < <= > >= == != && ||'.split(' ').map((op) => `A ${op} B`),
  ...'- ~ ! & | ^ ~^'.split(' ').map((op) => `${op}A`),
  ...[
    'A[B[5:0] +: 3]',
    'A[$signed(B[2:0]) +: 2]',
    'A ** 3',
    'A / 4',
    'A % 4',
    'A >>> 2',
    'c[0] ? A : B',
  ],
];

const SEQUENTIAL = {
  'resets of every kind': `reg [31:0] p = 5, q, r = 0, s = 0, t = 0; wire k = a[0] & a[1];
    always @(posedge clk) if (a[2]) p <= 7; else if (a[3]) p <= p + b;
    always @(posedge clk, negedge RESET_L) if (!RESET_L) q <= 9; else if (a[4]) q <= q ^ p;
    always @(posedge clk, posedge k) if (k) r <= 3; else r <= r + q;
    always @(posedge clk, posedge p[1]) if (p[1]) s <= 1; else s <= s + 1;
    always @(posedge clk, negedge RESET_L) if (!RESET_L) t <= 32'd4; else t <= t + s;
    assign y = r ^ p, z = s + t;`,
  'a counter that clears itself': `reg [3:0] n = 0; reg [7:0] m = 0; wire full = n == 10;
    always @(posedge clk, posedge full) if (full) n <= 0; else n <= n + 1;
    always @(posedge clk, posedge full) if (full) m <= 0; else m <= m + a;
    assign y = n, z = m;`,
  'falling edges and derived clocks': `reg h = 0; reg [1:0] f = 0; reg [31:0] p = 0, q = 0, r = 0, s = 0;
    always @(posedge clk) begin p <= p + a + q; h <= !h; end
    always @(negedge clk) q <= p ^ b;
    always @(posedge h) begin f <= f + 1; r <= r + p; end
    always @(negedge f[1], negedge RESET_L) if (!RESET_L) s <= 0; else s <= s + r + f;
    assign y = q, z = s ^ r;`,
  memories: `reg [39:0] m [2:7]; reg [39:0] q; reg [2:0] at; integer i;
    initial for (i = 2; i < 8; i = i + 1) m[i] = i * 40'h123456789;
    always @(posedge clk) begin
      if (a[0]) m[b[2:0]][7:0] <= c;
      if (a[1]) m[b[5:3]][39:4] <= {c, d};
      if (a[2]) q <= m[a[5:3] | 3'd2];
      at <= d[2:0] | 3'd2;
    end
    assign y = q[39:8], z = m[at] ^ m[c[2:0] | 3'd4];`,
  'cases, tristates and words that feed themselves': `reg [7:0] p; wire [7:0] bus, bin;
    always @* casez (a[3:0]) 0, 5: p = b; 4'b1?1?: p = c; 3: p = 7; default: p = d; endcase
    assign bus = a[4] ? p : 8'bz; assign bus = a[4] ? 8'bz : c[7:0];
    assign bin = b[7:0] ^ (bin >> 1); assign y = bus, z = bin;`,
};

describeWith(['yosys', 'iverilog'], 'an imported design', () => {
  it.each([
    [8, 8, 8],
    [5, 13, 20],
    [32, 32, 32],
    [33, 7, 64],
    [64, 61, 70],
    [12, 40, 9],
  ])('computes as Icarus does, from %i and %i bits to %i', (left, right, result) => {
    const cases = ['', 'signed'].flatMap((sign) =>
      OPERATIONS.map((text) => text.replace(/[AB]/g, `$&${sign}`)),
    );
    const lines = cases.map(
      (text, at) =>
        `wire [${result - 1}:0] w${at} = ${text}; assign y${at} = w${at} ^ (w${at} >> 32) * 3 ^ (w${at} >> 64);`,
    );
    const operands = ['', 'signed'].map(
      (sign) =>
        `wire ${sign} [${left - 1}:0] A${sign} = {b, a}; wire ${sign} [${right - 1}:0] B${sign} = {d, c};`,
    );
    expectAlike(
      `${HEAD} output [31:0] ${cases.map((_, at) => `y${at}`)});\n${[...operands, ...lines].join('\n')}\nendmodule`,
    );
  });

  it.each(
    Object.keys(SEQUENTIAL).flatMap((kind) => [
      [kind, ''],
      [kind, 'opt -keepdc; memory_dff; opt_clean'],
    ]),
  )('runs as under Icarus: %s (%s)', (kind, passes) =>
    expectAlike(`${HEAD} output [31:0] y, z); ${SEQUENTIAL[kind]} endmodule`, passes, fc.nat()),
  );

  it('behaves as the netlist that it was exported from', () => {
    const alike = ({ design, stretches }) => {
      const rows = stretches.flatMap(({ cycles, inputs }) => Array(cycles).fill(inputs));
      rows.unshift({ ...rows[0], RESET_L: 0 });
      const { module } = importVerilog(toVerilog(design), { clock: 'CLK', reset });
      expect(underEngine(module, rows)).toEqual(underEngine(design, rows));
    };
    fc.assert(fc.property(randomTrials, alike), { numRuns: 15, endOnFailure: true });
  });
});

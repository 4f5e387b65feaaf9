import { expect, it } from 'vitest';
import { toModule } from '../../../rtl/import/index.js';
import { Simulator } from '../../../sim/engine/index.js';
import { describeWith } from '../../support/tools.js';
import { importVerilog, underEngine } from './verilog.js';

const load = (body, options?) =>
  importVerilog(
    `module top(input clk, a, b, input [1:0] s, output y);\n${body}\nendmodule`,
    options,
  );
const names = (signals) => signals.map(({ name }) => name);

describeWith(['yosys'], 'an import', () => {
  it.each([
    ['reg q; assign y = q;\nalways @* if (a) q = b;', /q is a latch/],
    ['assign y = a ? b : y;', /y is a latch/],
    ['assign y = a & b;\nassign y = a | b;', /y is driven twice: at top.v:[23] and at top.v:[23]/],
    ['wire p = y & a;\nassign y = p ^ b;', /loop: (p|y) \(top.v:\d\) → [py] \(top.v:\d\) → \1 /],
    ['reg q; assign y = q; wire g = clk & a; always @(posedge g) q <= b;', /gated/],
    ['reg q; assign y = q; always @(posedge a) q <= b;', /second clock/],
    ['reg q; assign y = q; always @(posedge clk) q <= clk & b;', /clock's level/],
    [
      'reg h, q; assign y = q; always @(posedge clk) h <= !h; always @(posedge h) q <= b;',
      /register h/,
    ],
  ])('refuses %s', (body, message) => expect(() => load(body)).toThrow(message));

  it('passes over a latch that nothing reads', () => {
    expect(names(load('reg q; always @* if (a) q = b; assign y = b;').module.outputs)).toEqual([
      'y',
    ]);
  });

  it('tells when an X is selected', () => {
    const { module, assumptions } = load("assign y = b & (s == 2 ? 1'bx : a);");
    expect(assumptions).toMatchObject([{ kind: 'x', source: { line: 2 } }]);
    const at = (inputs) => new Simulator(module).set(inputs).get(assumptions[0].selected.name);
    expect([at({ s: 2, b: 1 }), at({ s: 2, b: 0 }), at({ s: 1, b: 1 })]).toEqual([1, 0, 0]);
  });

  it('reports undriven bits, and no X that cannot be selected', () => {
    expect(load('wire u; assign y = a ^ u;').assumptions).toMatchObject([
      { kind: 'undriven', name: 'u' },
    ]);
    const full =
      "reg q; assign y = q; always @* case (s) 0, 1: q = a; 2: q = b; 3: q = 0; default: q = 1'bx; endcase";
    expect(load(full).assumptions).toEqual([]);
  });

  it('reports what changes in mid-cycle, and what is unknown at power-up', () => {
    const register = (edge, start) =>
      load(`reg q ${start}; assign y = !q; always @(${edge} clk) q <= a;`);
    expect(names(load('assign y = a & clk;').midCycle)).toEqual(['y']);
    expect(names(register('negedge', '').midCycle)).toEqual(['y']);
    expect(register('posedge', '= 0')).toMatchObject({ midCycle: [], unknownAtPowerUp: [] });
    expect(names(register('posedge', '').unknownAtPowerUp)).toEqual(['q']);
  });

  it('takes a word with no initial value for X until it is written', () => {
    const { module, assumptions } = load(
      'reg m [0:3]; initial m[0] = 1; always @(posedge clk) if (a) m[s] <= b; assign y = m[s];',
    );
    const simulator = new Simulator(module);
    const flags = [
      [0, 0],
      [2, 0],
      [2, 1],
      [2, 0],
      [3, 0],
    ].map(([s, a]) => {
      simulator.set({ s, a, b: 1 });
      const isX = assumptions.some(({ selected }) => simulator.get(selected.name) === 1);
      simulator.step();
      return Number(isX);
    });
    expect(flags).toEqual([0, 1, 1, 0, 1]);
  });

  it('reads an inout from outside while it floats', () => {
    const { module } = importVerilog(
      "module top(input clk, e, v, inout p, output y); assign p = e ? v : 1'bz; assign y = !p; endmodule",
    );
    const rows = [
      { e: 0, v: 0, p_in: 1 },
      { e: 1, v: 0, p_in: 1 },
    ];
    expect(underEngine(module, rows)).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  it('keeps instances, names and lines', () => {
    const { module } = importVerilog(`module part(input clk, d, output y); reg q$1;
      always @(posedge clk) q$1 <= d; assign y = !q$1; endmodule
      module top(input clk, a, output y); part u(clk, a, y); endmodule`);
    const { target, origin } = module.statements.find(({ kind }) => kind === 'register');
    expect([target.path, String(origin)]).toEqual([['u', 'q$1'], 'top.v:2']);
  });
});

it('imports a chain of 20,000 cells', () => {
  const length = 20_000;
  const cells = Array.from({ length }, (_, at) => ({
    type: at % 2 ? '$xor' : '$or',
    parameters: {},
    connections: { A: [at + 3], B: [1 + (at % 2)], Y: [at + 4] },
  }));
  const ports = [...'cabd'].map((name, at) => ({ path: [name], bits: [at], direction: 'input' }));
  ports.push({ path: ['y'], bits: [length + 3], direction: 'output' });
  const { module } = toModule(
    { name: 'chain', ports, cells, nets: [], instances: [] },
    { clock: 'c' },
  );
  expect(module.ports.outputs).toEqual({ y: 1 });
});

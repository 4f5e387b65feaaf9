/** Runs imported cells on big integers, by yosys's definitions. X and Z read as 0. */
export function runCells({ cells, nets, ports }, rows: string[]): string[] {
  const values = new Map<unknown, number>([['1', 1]]);
  const get = (bits = []) =>
    bits.reduceRight((sum, bit) => sum * 2n + BigInt(values.get(bit) ?? 0), 0n);
  let changed = false;
  const set = (bits, value) =>
    bits.forEach((bit, at) => {
      const level = Number((BigInt(value) >> BigInt(at)) & 1n);
      changed ||= level !== (values.get(bit) ?? 0);
      values.set(bit, level);
    });
  const number = (text) => BigInt(`0b0${text.replace(/[xz]/g, '0')}`);
  const word = (bits, at, width) => bits.slice(at * width, (at + 1) * width);
  for (const { bits, initial } of nets) if (initial) set(bits, number(initial));
  const memories = new Map(cells.map((cell) => [cell, number(cell.parameters.INIT ?? '')]));
  const compute = (cell) => {
    const { type, parameters: p, connections: c } = cell;
    if (type === '$dff') return;
    if (type === '$adff') return get(c.ARST) && set(c.Q, number(p.ARST_VALUE));
    if (type === '$mem_v2') {
      for (let port = 0; port < p.RD_PORTS; port++) {
        const offset = get(word(c.RD_ADDR, port, p.ABITS)) * BigInt(p.WIDTH);
        set(word(c.RD_DATA, port, p.WIDTH), memories.get(cell) >> offset);
      }
      return;
    }
    if (type.endsWith('mux')) {
      const arm = c.S.findIndex((bit) => values.get(bit));
      return set(c.Y, get(arm < 0 ? c.A : word(c.B, arm, p.WIDTH)));
    }
    const a = p.A_SIGNED ? BigInt.asIntN(p.A_WIDTH, get(c.A)) : get(c.A);
    const b = p.B_SIGNED ? BigInt.asIntN(p.B_WIDTH, get(c.B)) : get(c.B);
    set(c.Y, OPERATORS[type.slice(1)](a, b, p.A_WIDTH));
  };
  const settle = () => {
    let rounds = 0;
    do {
      if (rounds++ > cells.length + 1) throw new Error('The cells do not settle.');
      changed = false;
      cells.forEach(compute);
    } while (changed);
  };
  const edge = (polarity) => {
    const clocked = cells.filter(({ parameters }) => parameters.CLK_POLARITY === polarity);
    const next = clocked.map(({ connections: c }) => [c.Q, get(c.D)]);
    for (const cell of cells) {
      const { parameters: p, connections: c } = cell;
      for (let port = 0; polarity && port < p.WR_PORTS; port++) {
        const offset = get(word(c.WR_ADDR, port, p.ABITS)) * BigInt(p.WIDTH);
        const mask = get(word(c.WR_EN, port, p.WIDTH)) << offset;
        const data = get(word(c.WR_DATA, port, p.WIDTH)) << offset;
        memories.set(cell, (memories.get(cell) & ~mask) | (data & mask));
      }
    }
    for (const [bits, value] of next) set(bits, value);
    settle();
  };
  const bus = (side) => side.toReversed().flatMap(({ bits }) => bits);
  const inputs = bus(ports.filter(({ direction }) => direction === 'input').slice(1));
  const outputs = bus(ports.filter(({ direction }) => direction === 'output'));
  return rows.map((row) => {
    set(inputs, number(row));
    settle();
    const seen = get(outputs).toString(2).padStart(outputs.length, '0');
    edge(1);
    edge(0);
    return seen;
  });
}

const OPERATORS = {
  pos: (a) => a,
  not: (a) => ~a,
  neg: (a) => -a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  xnor: (a, b) => ~(a ^ b),
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => b && a / b,
  mod: (a, b) => b && a % b,
  modfloor: (a, b) => b && ((a % b) + b) % b,
  shl: (a, b) => (b > 999n ? 0n : a << b),
  shr: (a, b) => a >> b,
  sshr: (a, b) => a >> b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  reduce_or: (a) => a !== 0n,
  reduce_and: (a, _, width) => a === 2n ** BigInt(width) - 1n,
};

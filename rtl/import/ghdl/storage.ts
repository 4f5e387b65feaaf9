import type { Bit } from '../cells.js';
import { isEdge, type Builder } from './builder.js';
import { filled, textOf, type Gate } from './design.js';

export function buildRegister(build: Builder): void {
  const { type, inputs, outputs } = build.gate;
  const [[edge = [], D = [], reset = [], AD = []], [Q = []]] = [inputs, outputs];
  const { CLK, CLK_POLARITY } = build.clock(edge);
  const [parameters, pins] = [
    { WIDTH: Q.length, CLK_POLARITY },
    { CLK, D, Q },
  ];
  const ARST_VALUE = textOf(AD);
  if (type.startsWith('i')) build.startAt(Q, textOf(inputs.at(-1) ?? []));
  if (!type.endsWith('adff')) build.add('$dff', parameters, pins);
  else if (ARST_VALUE === undefined)
    build.add('$aldff', { ...parameters, ALOAD_POLARITY: 1 }, { ...pins, ALOAD: reset, AD });
  else
    build.add('$adff', { ...parameters, ARST_POLARITY: 1, ARST_VALUE }, { ...pins, ARST: reset });
}

/** GHDL leaves `v(i) <= d` on a clock edge as muxes that the edge switches. They are registers. */
export function recoverRegisters(
  gates: Gate[],
  drivers: Map<Bit, Gate>,
  fresh: (width: number) => Bit[],
): void {
  const edges = new Map<Gate, Bit | undefined>();
  const edgeIn = (bit: Bit): Bit | undefined => {
    const gate = drivers.get(bit);
    if (isEdge(gate?.type)) return bit;
    if (gate?.type !== 'and' || gate.outputs[0]?.length !== 1) return undefined;
    if (!edges.has(gate)) {
      edges.set(gate, undefined);
      const found = new Set(gate.inputs.flat().flatMap((input) => edgeIn(input) ?? []));
      if (found.size === 1) edges.set(gate, [...found][0]);
    }
    return edges.get(gate);
  };
  const withoutEdge = (bit: Bit): Bit => {
    const gate = drivers.get(bit);
    if (!gate || edgeIn(bit) === undefined) return bit;
    if (isEdge(gate.type)) return '1';
    const output = fresh(1);
    gates.push({
      ...gate,
      inputs: gate.inputs.map((input) => input.map(withoutEdge)),
      outputs: [output],
    });
    return output[0] ?? 'x';
  };
  for (const [index, gate] of [...gates.entries()]) {
    const [[select = [], held = [], data = []], [Q = []]] = [gate.inputs, gate.outputs];
    const edge =
      gate.type === 'mux2' && held.join() === Q.join() ? edgeIn(select[0] ?? 'x') : undefined;
    if (edge === undefined) continue;
    const D = fresh(Q.length);
    gates.push({ ...gate, inputs: [select.map(withoutEdge), held, data], outputs: [D] });
    gates[index] = { ...gate, type: 'dff', inputs: [[edge], D] };
  }
}

/** A memory and its ports are a ring, in the order in which the source uses them. */
export function buildMemory(build: Builder, gates: readonly Gate[]): void {
  const { gate } = build;
  const ports: Gate[] = [];
  const after = ({ outputs }: Gate): Gate | undefined =>
    gates.find(({ type, inputs }) => type.startsWith('mem') && inputs[0]?.[0] === outputs[0]?.[0]);
  for (let port = after(gate); port && port !== gate; port = after(port)) ports.push(port);
  const dataOf = ({ inputs, outputs }: Gate): Bit[] => outputs[1] ?? inputs[4] ?? [];
  const WIDTH = dataOf(ports[0] ?? gate).length;
  const ABITS = Math.max(...ports.map(({ inputs }) => inputs[1]?.length ?? 0));
  const reads: { address: Bit[]; data: Bit[] }[] = [];
  const writes: { address: Bit[]; data: Bit[]; enable: Bit[]; edge: Bit[] }[] = [];
  for (const port of ports) {
    const [, given = [], edge = [], when = []] = port.inputs;
    const address = [...given, ...filled(ABITS - given.length, '0')];
    const [data, enable] = [dataOf(port), when.length > 0 ? when : filled(1, '1')];
    if (data.length !== WIDTH) build.refuse('A memory with ports of different widths');
    if (port.type === 'mem_wr_sync') writes.push({ address, data, enable, edge });
    else if (port.type === 'mem_rd' && writes.length === 0) reads.push({ address, data });
    else if (port.type === 'mem_rd_sync') {
      const { CLK, CLK_POLARITY } = build.clock(edge);
      let value = build.bits.fresh(WIDTH);
      reads.push({ address, data: value });
      for (const write of writes) {
        if (JSON.stringify(build.clock(write.edge)) !== JSON.stringify({ CLK, CLK_POLARITY }))
          build.refuse('A variable that is a memory with two clocks');
        const isSame = build.operate('$eq', 1, address, write.address);
        value = build.mux(build.operate('$and', 1, isSame, write.enable), value, write.data);
      }
      build.add(
        '$dff',
        { WIDTH, CLK_POLARITY },
        { CLK, D: build.mux(enable, data, value), Q: data },
      );
    } else build.refuse('This way of reading a memory');
  }
  const size = gate.outputs[0]?.length ?? 0;
  const clocks = writes.map(({ edge }) => build.clock(edge));
  const perRead = (bit: string, each = 1): string => bit.repeat(reads.length * each);
  const priorities = writes.flatMap((_, later) =>
    writes.map((_, earlier) => Number(earlier < later)),
  );
  build.add(
    '$mem_v2',
    {
      ...{ MEMID: gate.path.join('.') || 'ROM', SIZE: size / WIDTH, OFFSET: 0, ABITS, WIDTH },
      INIT: textOf(gate.inputs[1] ?? filled(size, 'x')) ?? build.refuse('This initial value'),
      ...{ RD_PORTS: reads.length, RD_CLK_ENABLE: perRead('0'), RD_CLK_POLARITY: perRead('1') },
      RD_TRANSPARENCY_MASK: perRead('0', writes.length),
      RD_WIDE_CONTINUATION: perRead('0'),
      ...{ WR_PORTS: writes.length, WR_CLK_ENABLE: '1'.repeat(writes.length) },
      WR_CLK_POLARITY: clocks
        .map(({ CLK_POLARITY }) => CLK_POLARITY)
        .reverse()
        .join(''),
      WR_PRIORITY_MASK: priorities.reverse().join(''),
      WR_WIDE_CONTINUATION: '0'.repeat(writes.length),
    },
    {
      ...{ RD_CLK: filled(reads.length, 'x'), RD_EN: filled(reads.length, '1') },
      ...{ RD_ARST: filled(reads.length, '0'), RD_SRST: filled(reads.length, '0') },
      RD_ADDR: reads.flatMap(({ address }) => address),
      RD_DATA: reads.flatMap(({ data }) => data),
      WR_CLK: clocks.flatMap(({ CLK }) => CLK),
      WR_EN: writes.flatMap(({ enable }) => filled(WIDTH, enable[0] ?? '1')),
      WR_ADDR: writes.flatMap(({ address }) => address),
      WR_DATA: writes.flatMap(({ data }) => data),
    },
  );
}

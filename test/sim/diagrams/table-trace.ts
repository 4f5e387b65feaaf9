import { TraceRecorder } from '../../../waves/recorder.js';

export type Operation =
  { cursor: [number, number] } | { draw: [number, number] } | { idle: number };

const SIGNALS = [
  { name: 'OP_SETCURSOR', width: 1, group: 'Request' },
  { name: 'XCOL', width: 8, group: 'Request' },
  { name: 'YROW', width: 9, group: 'Request' },
  { name: 'OP_DRAWCOLOUR', width: 1, group: 'Request' },
  { name: 'RGB', width: 16, group: 'Request' },
  { name: 'NUM_PIX', width: 17, group: 'Request', radix: 'decimal' as const },
  {
    name: 'STATE',
    width: 4,
    group: 'Control',
    labels: Array.from({ length: 15 }, (_, n) => `E${n}`),
  },
  { name: 'LCD_CS_N', width: 1, group: 'LCD bus' },
  { name: 'LCD_WR_N', width: 1, group: 'LCD bus' },
  { name: 'LCD_RS', width: 1, group: 'LCD bus' },
  { name: 'LCD_DATA', width: 16, group: 'LCD bus' },
  { name: 'DONE_CURSOR', width: 1, group: 'Done' },
  { name: 'DONE_COLOUR', width: 1, group: 'Done' },
];

/** LCD_CTRL's ports as the specification's cycle tables give them, with no simulator involved. */
export function tableTrace(operations: Operation[], periodPs = 20_000) {
  const recorder = new TraceRecorder(SIGNALS, { name: 'CLK', periodPs, originPs: 0 });
  const indexes = new Map(SIGNALS.map(({ name }, index) => [name, index]));
  let cycle = 0;
  const set = (name: string, level: number) =>
    recorder.change(cycle * periodPs, indexes.get(name) ?? -1, level);
  const pass = (...states: number[]) => {
    for (const state of states) {
      set('STATE', state);
      set('LCD_CS_N', state === 2 || state === 6 ? 0 : 1);
      set('LCD_WR_N', state === 2 || state === 6 ? 0 : 1);
      set('DONE_CURSOR', Number(state === 11));
      set('DONE_COLOUR', Number(state === 10));
      cycle++;
    }
  };
  const word = (rs: number, data: number, ...states: number[]) => {
    set('LCD_RS', rs);
    set('LCD_DATA', data);
    pass(...states);
  };
  const request = (port: string, state: number, operands: Record<string, number>) => {
    for (const [name, level] of Object.entries(operands)) set(name, level);
    set(port, 1);
    pass(0);
    set(port, 0);
    pass(state);
  };

  for (const { name } of SIGNALS) set(name, Number(name === 'LCD_RS'));
  for (const operation of operations) {
    set('LCD_DATA', 0);
    if ('idle' in operation) {
      pass(0);
      cycle += operation.idle - 1;
    } else if ('cursor' in operation) {
      const [x, y] = operation.cursor;
      request('OP_SETCURSOR', 1, { XCOL: x, YROW: y });
      word(0, 0x2a, 2, 3, 4, 13);
      word(1, 0, 2, 3, 4, 13);
      word(1, x, 2, 3, 4, 12);
      word(0, 0x2b, 2, 3, 4, 13);
      word(1, y >> 8, 2, 3, 4, 13);
      word(1, y & 0xff, 2, 3, 4, 11);
    } else {
      const [colour, count] = operation.draw;
      request('OP_DRAWCOLOUR', 14, { RGB: colour, NUM_PIX: count });
      word(0, 0x2c, 2, 3, 4, 5);
      for (let pixel = 0; pixel < count; pixel++) word(1, colour, 6, 7, 8, 9);
      pass(10);
    }
  }
  return recorder.finish(0, cycle * periodPs);
}

import { readRecording } from '../../../waves/read/read-recording.js';
import { bytesSource } from '../../../waves/read/recording.js';
import { checkRecording } from '../../../sim/recording/check.js';

export const NS = 1e3;
export const US = 1e6;
export const MS = 1e9;

type Levels = Record<string, number | string>;
export type Row = [timePs: number, levels: Levels];

export const LT24 = { cs: 'LCD_CS_N', wr: 'LCD_WR_N', rs: 'LCD_RS', data: 'LCD_DATA' };
export const ALL_PINS = { ...LT24, rd: 'LCD_RD_N', reset: 'LCD_RESET_N' };

/** A host that notes what it does to the pins. By default it keeps LCD_CTRL's timing. */
export class Bus {
  rows: Row[] = [];
  timePs = 0;
  lowPs = 20 * NS;
  highPs = 60 * NS;

  constructor(first: Levels = {}) {
    this.set({ cs: 1, wr: 1, rs: 1, rd: 1, reset: 1, data: 0, ...first }, 200 * NS);
  }

  set(levels: Levels, forPs = 0) {
    this.rows.push([this.timePs, levels]);
    this.timePs += forPs;
    return this;
  }

  wait(forPs: number) {
    return this.set({}, forPs);
  }

  word(rs: number, data: number | string) {
    return this.set({ cs: 0, wr: 0, rs, data }, this.lowPs).set({ cs: 1, wr: 1 }, this.highPs);
  }

  send(opcode: number, ...words: (number | string)[]) {
    this.word(0, opcode);
    for (const word of words) this.word(1, word);
    return this;
  }

  read(...answers: (number | string)[]) {
    for (const data of answers) {
      this.set({ cs: 0, rd: 0, rs: 1, data: 'z' }, 20 * NS).set({ data }, 480 * NS);
      this.set({ rd: 1 }, 40 * NS).set({ cs: 1, data: 'z' }, 200 * NS);
    }
    return this;
  }

  draw(x: number, y: number, ...pixels: (number | string)[]) {
    return this.send(0x2a, 0, x)
      .send(0x2b, y >> 8, y & 255)
      .send(0x2c, ...pixels);
  }

  reset(waitPs = 120 * MS) {
    return this.set({ reset: 0 }, 20 * US).set({ reset: 1 }, waitPs);
  }

  /** A short initialisation. An opcode given as null is left out. */
  init(changes: Record<number, number[] | null> = {}, waitPs = 120 * MS) {
    if (changes[0x11] !== null) this.send(0x11).wait(waitPs);
    for (const [opcode, ...usual] of [[0xb6, 0x0a, 0xa2], [0x36, 0x08], [0x3a, 0x55], [0x29]]) {
      if (changes[opcode] !== null) this.send(opcode, ...(changes[opcode] ?? usual));
    }
    return this;
  }
}

/** Each entry is a bus, the names of its pins (with scopes before dots), and a delay. */
export function vcd(...buses: [Bus, Record<string, string | string[]>, number?][]) {
  const header: string[] = [];
  const changes: [number, string][] = [];
  for (const [bus, names, delayPs = 0] of buses) {
    for (const [pin, paths] of Object.entries(names)) {
      const [code, width] = [`v${header.length}`, pin === 'data' ? 16 : 1];
      for (const path of [paths].flat()) {
        const scopes = path.split('.');
        const name = scopes.pop();
        const opening = scopes.map((scope) => `$scope module ${scope} $end `).join('');
        header.push(
          `${opening}$var wire ${width} ${code} ${name} $end ${'$upscope $end '.repeat(scopes.length)}`,
        );
      }
      for (const [timePs, { [pin]: level }] of bus.rows) {
        if (level === undefined) continue;
        const bits = level.toString(2);
        changes.push([timePs && timePs + delayPs, width > 1 ? `b${bits} ${code}` : bits + code]);
      }
    }
  }
  const body = changes.sort(([a], [b]) => a - b).map(([timePs, text]) => `#${timePs}\n${text}`);
  const end = Math.max(...buses.map(([bus, , delayPs = 0]) => bus.timePs + delayPs));
  return ['$timescale 1ps $end', ...header, '$enddefinitions $end', ...body, `#${end}\n`].join(
    '\n',
  );
}

/** What an analyser exports: a row for each sample in which something changed. */
export function csv(
  bus: Bus,
  {
    names = { cs: 'CS', wr: 'WR', rs: 'D/C' },
    lines = 16,
    line = (at) => `DB${at}`,
    stepPs = 2 * NS,
  } = {},
) {
  const rows = new Map<number, string>();
  let now: Levels = {};
  for (const [timePs, levels] of bus.rows) {
    now = { ...now, ...levels };
    const bits = Array.from({ length: lines }, (_, at) => (Number(now.data) >> at) & 1);
    rows.set(
      Math.ceil(timePs / stepPs),
      [...Object.keys(names).map((pin) => now[pin]), ...bits].join(', '),
    );
  }
  const heading = [
    'Time [s]',
    ...Object.values(names),
    ...Array.from({ length: lines }, (_, at) => line(at)),
  ];
  const body = [...rows].map(([sample, row]) => `${((sample * stepPs) / 1e12).toFixed(9)}, ${row}`);
  return [heading.join(', '), ...body, ''].join('\n');
}

export function check(text: string, options = {}) {
  const file = text.startsWith('$') ? 'bus.vcd' : 'bus.csv';
  return checkRecording(readRecording(bytesSource(file, new TextEncoder().encode(text))), options);
}

export const checkBus = (bus: Bus, names: Record<string, string> = LT24) =>
  check(vcd([bus, names]));

/** The findings as `error twc`. */
export const found = ({ findings }) =>
  findings.map(({ severity, rule }) => `${severity} ${rule.split('/')[1]}`);

const NAMES = {
  '255,0,0': 'red',
  '0,255,0': 'green',
  '0,0,255': 'blue',
  '255,255,255': 'white',
  '0,0,0': 'black',
  '102,102,102': 'unwritten',
  '153,153,153': 'unwritten',
};
export const [RED, GREEN, BLUE] = [0xf800, 0x07e0, 0x001f];

/** The colour at a place on the glass, at the precision of RGB565. */
export function shown(source, x: number, y: number) {
  const at = (y * 240 + x) * 4;
  const rgb = [...source.screen().rgba.subarray(at, at + 3)];
  const text = rgb.map((level) => (level < 8 ? 0 : level > 247 ? 255 : level)).join();
  return NAMES[text] ?? text;
}

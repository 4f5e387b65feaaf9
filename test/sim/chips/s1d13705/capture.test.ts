import { describe, expect, test } from 'vitest';
import { coloursOf } from '../../../support/drawing.js';
import { check } from '../../recording/recordings.js';
import { access, bench, BHE_N, CS_N, found, RD_N, RESET_N, WAIT_N, WE_N } from './bench.js';

const bit = (mask) => (row) => Number((row.control & mask) !== 0);
const [address, data] = [(row) => row.address, (row) => row.data];
const channels = (stem, count, bus) =>
  Array.from({ length: count }, (_, line) => [`${stem}${line}`, (row) => (bus(row) >> line) & 1]);
const controls = (...names) =>
  names.map((name, at) => [name, bit([CS_N, WE_N, BHE_N, RD_N, WAIT_N, RESET_N][at])]);
const BUSES = [
  ['ADDR', address, 17],
  ['DATA', data, 16],
];
const USUAL = [...controls('CS_N', 'WE_N', 'BHE_N', 'RD_N', 'WAIT_N', 'RESET_N'), ...BUSES];

function record(act, options = {}) {
  const made = bench(options);
  const rows = [];
  const drive = made.chip.drive.bind(made.chip);
  made.chip.drive = (timePs, control, data, address) => {
    rows.push({ timePs, control, data, address });
    drive(timePs, control, data, address);
  };
  act(made);
  return rows;
}

function vcd(rows, signals = USUAL) {
  const wires = signals.map(([name, , width = 1], id) => `$var wire ${width} s${id} ${name} $end`);
  const changes = rows.flatMap((row) => [
    `#${row.timePs}`,
    ...signals.map(([, level], id) => `b${level(row).toString(2)} s${id}`),
  ]);
  const head = ['$timescale 1ps $end', '$scope module tb $end', ...wires, '$upscope $end'];
  return [...head, '$enddefinitions $end', ...changes, ''].join('\n');
}

function csv(rows, signals) {
  const lines = rows.map((row) => [
    (row.timePs / 1e12).toFixed(9),
    ...signals.map(([, level]) => level(row)),
  ]);
  return [['Time [s]', ...signals.map(([name]) => name)], ...lines, ''].join('\n');
}

const checked = (text, map) => check(text, { chip: 's1d13705', map });
const corner = (result) => [...coloursOf(result.screen()).subarray(0, 2)];
const SETTINGS = [
  [1, 0x3b],
  [2, 0xd0],
  [4, 39],
  [5, 239],
  [0x12, 0xff],
  [0x13, 3],
];
const COLOURS = [0xff8800, 0x0044cc];

function draw({ host, bus }) {
  host.palette(COLOURS, 1);
  bus.writeWord(0, 0x0201);
}

function scene(made) {
  made.set(...SETTINGS, [3, 3]);
  draw(made);
}

describe('pins', () => {
  const lines = [...channels('A', 17, address), ...channels('D', 16, data)];
  test.each([
    ['the usual names', vcd, USUAL],
    [
      "Epson's",
      vcd,
      [
        ...controls('CS#', 'WE0#', 'WE1#', 'RD#', 'WAIT#', 'RESET#'),
        ['AB', address, 17],
        ['DB', data, 16],
      ],
    ],
    [
      'a prefix',
      vcd,
      [
        ...controls('lcd_ncs', 'lcd_nwr', 'lcd_nbhe', 'lcd_noe', 'lcd_nwait'),
        ['lcd_address', address, 17],
        ['lcd_d', data, 16],
      ],
    ],
    ['no optional pins', vcd, [...controls('cs', 'we', 'bhe'), ...BUSES]],
    ['channels in a VCD', vcd, [...controls('cs', 'we', 'bhe', 'rd', 'wait'), ...lines]],
    ['channels in a CSV', csv, [...controls('/CS', '/WR', '/BHE', '/RD', '/WAIT'), ...lines]],
    ['a CSV with no optional pins', csv, [...controls('CS', 'WE', 'BHE'), ...lines]],
  ])('%s', (_, format, signals) => {
    const result = checked(format(record(scene, { wait: '20ns' }), signals));
    expect([result.findings, corner(result), result.summary.start]).toEqual([
      [],
      COLOURS,
      'power-up',
    ]);
    expect(Object.keys(result.summary.pins)).toHaveLength(
      signals.filter(([name]) => !/^[AD][1-9]/.test(name)).length,
    );
  });
});

test('an 8-bit host with joined lanes, which starts the display before giving its size', () => {
  const rows = record(
    (made) => {
      made.set(...SETTINGS.toSpliced(2, 0, [3, 3]), [0x19, 2], [0x1c, 0xa0]);
      draw(made);
      made.bus.readByte(1);
    },
    { bus: '8' },
  );
  const port = [...USUAL.slice(0, -1), ...channels('D', 8, data)];
  for (const result of [
    checked(vcd(rows)),
    checked(csv(rows, [...port.slice(0, 6), ...channels('A', 17, address), ...port.slice(7)])),
  ]) {
    expect([found(result.findings), corner(result)]).toEqual([['warning early-start'], COLOURS]);
  }
});

test('the log gives each register with its value', () => {
  const names = checked(vcd(record(scene))).summary.commands.map(({ name }) => name);
  expect(names.slice(0, 3)).toEqual(['01 panel = 3B', '02 display = D0', '04 width = 27']);
});

test('a strobe that ends during WAIT# fails the check', () => {
  const rows = record((made) => {
    scene(made);
    access(made.chip, WE_N, { at: 0, value: 1, end: 60e3 });
  });
  expect(found(checked(vcd(rows)).findings)).toEqual(['error wait-ignored']);
});

test.each([
  [0x0201, []],
  [0x0301, ['error read-mismatch']],
])('a recorded read of %i', (value, wanted) => {
  const rows = record((made) => {
    scene(made);
    access(made.chip, RD_N, { at: 0, bhe: 0, value });
  });
  expect(found(checked(vcd(rows)).findings)).toEqual(wanted);
});

describe('where it begins', () => {
  test('after the set-up, whose registers and colours a read is not held to', () => {
    const rows = record((made) => {
      made.bus.writeWord(0, 0x03e0);
      access(made.chip, RD_N, { at: 0x1ffe4, value: 0x4f });
    });
    const result = checked(vcd(rows));
    expect([result.findings, result.summary.start]).toEqual([[], 'after set-up']);
    expect(corner(result)).toEqual([0xff0000, 0x0000ff]);
  });

  test.each([
    ['a reset', ({ bus }) => bus.reset()],
    ['a set-up that never starts the display', ({ set }) => set(...SETTINGS)],
  ])('with %s', (_, begin) => {
    const result = checked(vcd(record((made) => [begin(made), made.store(0, 1)])));
    expect([found(result.findings), result.summary.start]).toEqual([
      ['warning not-shown'],
      'power-up',
    ]);
  });
});

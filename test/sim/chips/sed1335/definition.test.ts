import { decode } from '../../../png.js';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../../support/command.js';
import { GRAPHICS, poweredUp } from './bench.js';

/** Each one-bit pin's name, in the order CS, WR, RD, A0, RESET. Those left empty are not recorded. */
const SPELLINGS = [
  ['CS_N', 'WR_N', 'RD_N', 'A0', 'RESET_N'],
  ['nCS', 'nWR', 'nRD', 'RS', 'nRES'],
  ['lcd_cs', 'lcd_wr', 'lcd_rd', 'lcd_cd', 'lcd_rst'],
];

/** The pins as `[ns, control, data]` while `act` runs, after `before`. */
function record(before, act) {
  const bench = poweredUp();
  before(bench);
  const [rows, drive] = [new Map([[0, [31, 0]]]), bench.chip.drive.bind(bench.chip)];
  const originPs = bench.host.timePs - 1e6;
  bench.chip.drive = (ps, control, data) => {
    rows.set((ps - originPs) / 1000, [control, data]);
    drive(ps, control, data);
  };
  act(bench);
  return [...rows].map(([ns, levels]) => [ns, ...levels]);
}

const recorded = (names) => names.flatMap((name, bit) => (name ? [[name, bit]] : []));
const FORMATS = {
  vcd: (rows, names) =>
    [
      '$timescale 1ns $end $scope module tb $end $var wire 8 d DB [7:0] $end',
      ...recorded(names).map(([name, bit]) => `$var wire 1 p${bit} ${name} $end`),
      '$upscope $end $enddefinitions $end',
      ...rows.flatMap(([ns, control, data]) => [
        `#${ns}\nb${data.toString(2)} d`,
        ...recorded(names).map(([, bit]) => `${(control >> bit) & 1}p${bit}`),
      ]),
    ].join('\n'),
  csv(rows, names) {
    const lines = [0, 1, 2, 3, 4, 5, 6, 7];
    return [
      ['Time [ns]', ...recorded(names).map(([name]) => name), ...lines.map((bit) => `D${bit}`)],
      ...rows.map(([ns, control, data]) => [
        ns,
        ...recorded(names).map(([, bit]) => (control >> bit) & 1),
        ...lines.map((bit) => (data >> bit) & 1),
      ]),
    ].join('\n');
  },
};

const nothing = () => undefined;
const init = ({ host }) => host.init();
const writeDot = ({ host }) => host.write(GRAPHICS + 40, [0x40]);

describe.each(['vcd', 'csv'])('a %s capture', (format) => {
  function check(rows, names = SPELLINGS[0]) {
    const file = `bus.${format}`;
    const { lcdsim, bytes } = workspace({ [file]: `${FORMATS[format](rows, names)}\n` });
    const { status, stdout, stderr } = lcdsim('check', file, '--chip', 'sed1335', '--json');
    expect(stderr).toBe('');
    const { findings, start } = JSON.parse(stdout);
    const { data } = decode(bytes('out/screen.png'));
    const lit = Array.from({ length: 320 * 240 }, (_, at) => at).filter((at) => data[4 * at] > 128);
    return { status, rules: findings.map(({ rule }) => rule), start, lit };
  }
  const clean = (start, lit) => ({ status: 0, rules: [], start, lit });

  test('with the initialisation starts from power-up', () => {
    const rows = record(nothing, ({ host }) => [host.init(), host.plot(1, 1), host.plot(2, 1)]);
    expect(check(rows, SPELLINGS[1])).toEqual(clean('power-up', [321, 322]));
  });

  test('with no read or reset pin is known by its SYSTEM SET', () => {
    const rows = record(nothing, (bench) => [init(bench), writeDot(bench)]);
    expect(check(rows, ['CS', 'WR', '', 'A0', ''])).toEqual(clean('power-up', [321]));
  });

  test('that begins later compares neither older memory nor the status', () => {
    const rows = record(init, (bench) => [bench.host.read(0), bench.bus.read(0), writeDot(bench)]);
    expect(check(rows, SPELLINGS[2])).toEqual(clean('after set-up', [321]));
  });

  test('that begins inside a burst draws nothing until the cursor is set', () => {
    const rows = record(init, (bench) => [bench.bus.data(0x41, 0x42, 0x43), writeDot(bench)]);
    expect(check(rows)).toEqual(clean('after set-up', [321]));
  });

  test('with chip select low throughout passes', () => {
    const rows = record(init, writeDot).map(([ns, control, data]) => [ns, control & ~1, data]);
    expect(check(rows)).toEqual(clean('after set-up', [321]));
  });

  test('with a wrong read fails', () => {
    const rows = record(init, (bench) => [writeDot(bench), bench.host.read(GRAPHICS + 40)]);
    const wrong = rows.map((row, at) => (at < rows.length - 3 ? row : [row[0], row[1], 0x41]));
    expect(check(rows).rules).toEqual([]);
    expect(check(wrong)).toMatchObject({ status: 1, rules: ['sed1335/read-mismatch'] });
  });
});

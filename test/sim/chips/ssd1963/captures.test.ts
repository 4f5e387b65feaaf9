import { describe, expect, test } from 'vitest';
import { checkRecording, openRecording } from '../../../../sim/index.js';
import { workspace } from '../../../support/command.js';
import { coloursOf } from '../../../support/drawing.js';
import { cold, CS, DC, RD, RESET, US, WR } from './bench.js';

const USUAL = { CS_N: CS, WR_N: WR, RD_N: RD, DC, RESET_N: RESET };
const FEWEST = { nCS: CS, nWR: WR, A0: DC };
const COLOURS = [0xff0000, 0x00ff00, 0x0000ff];

/** The pins while the host draws three pixels and then does `more`, as [ns, control, data]. */
function record(bus, hasInit, more = () => {}) {
  const bench = cold({ bus });
  const rows = new Map();
  if (!hasInit) bench.host.init();
  const [drive, startPs] = [bench.chip.drive.bind(bench.chip), bench.bus.timePs];
  bench.chip.drive = (timePs, control, data) => {
    rows.set((timePs - startPs) / 1000, [control, data]);
    drive(timePs, control, data);
  };
  if (hasInit) bench.host.init();
  bench.bus.idle();
  bench.bus.wait(US);
  COLOURS.forEach((colour, x) => bench.host.plot(x, 0, colour));
  more(bench);
  bench.bus.idle();
  return [...rows].map(([ns, levels]) => [ns, ...levels]);
}

const FORMS = {
  vcd(rows, pins, lines) {
    const named = Object.entries(pins);
    return [
      '$timescale 1ns $end $scope module board $end',
      ...named.map(([name], id) => `$var wire 1 p${id} ${name} $end`),
      `$var wire ${lines} d DB $end $upscope $end $enddefinitions $end`,
      ...rows.flatMap(([ns, control, data]) => [
        `#${ns}`,
        ...named.map(([, pin], id) => `${control & pin ? 1 : 0}p${id}`),
        `b${(data % 2 ** lines).toString(2)} d`,
      ]),
    ];
  },
  csv(rows, pins, lines) {
    const bits = Array.from({ length: lines }, (_, bit) => bit);
    return [
      ['Time [s]', ...Object.keys(pins), ...bits.map((bit) => `D${bit}`)],
      ...rows.map(([ns, control, data]) => [
        (ns / 1e9).toFixed(9),
        ...Object.values(pins).map((pin) => (control & pin ? 1 : 0)),
        ...bits.map((bit) => (data >> bit) & 1),
      ]),
    ];
  },
};

describe.each(['vcd', 'csv'])('a %s capture', (form) => {
  function check(rows, pins, lines, chipOptions = {}) {
    const name = `bus.${form}`;
    const { path } = workspace({ [name]: `${FORMS[form](rows, pins, lines).join('\n')}\n` });
    const checked = checkRecording(openRecording(path(name)), { chip: 'ssd1963', chipOptions });
    const screen = checked.screen();
    const rules = checked.findings.map(({ rule }) => rule);
    const colours = [...coloursOf(screen).slice(0, 3)];
    return { rules, colours, start: checked.summary.start, width: screen.width };
  }

  describe.each([8, 16, 24])('of %d lines', (lines) => {
    const [bus, clean] = [String(lines), { rules: [], colours: COLOURS }];

    test.each([USUAL, FEWEST])('follows its own initialisation, with the pins %j', (pins) => {
      expect(check(record(bus, true), pins, lines)).toMatchObject({ ...clean, start: 'power-up' });
    });

    test('with no initialisation takes the bus and the panel from the options', () => {
      const checked = check(record(bus, false), FEWEST, lines, { bus, panel: '800x480' });
      expect(checked).toEqual({ ...clean, start: 'after set-up', width: 800 });
    });
  });

  test('wider than assumed names the option, and narrower than its pixels is an error', () => {
    expect(check(record('16', false), USUAL, 16).rules).toContain('ssd1963/assumed-format');
    expect(check(record('16', true), USUAL, 8).rules).toEqual(['check/data-lines']);
  });

  test.each([
    ['the ID', 0xa1, 5, 0x57],
    ['a pixel', 0x2e, 3, 0xff],
  ])('has a read of %s compared with the model', (_, opcode, count, byte) => {
    const rows = record('8', true, ({ ask }) => ask(opcode, count));
    const firstRead = rows.findIndex(([, control]) => !(control & RD));
    const wrong = rows.map(([ns, control, data], at) => [
      ns,
      control,
      at > firstRead && data === byte ? byte ^ 4 : data,
    ]);
    expect(check(rows, USUAL, 8).rules).toEqual([]);
    expect(check(wrong, USUAL, 8).rules).toEqual(['ssd1963/read-mismatch']);
  });
});

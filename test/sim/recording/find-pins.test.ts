import { describe, expect, test } from 'vitest';
import { BLUE, Bus, check, csv, found, NS, RED, shown, vcd } from './recordings.js';

const dot = (colour = RED, bus = new Bus()) => bus.draw(5, 6, colour);
const named = (text, before = '') => {
  const pins = ['cs', 'wr', 'rs', 'data', 'rd', 'reset'];
  return Object.fromEntries(text.split(' ').map((name, at) => [pins[at], before + name]));
};
const LCD = 'lcd_cs_n lcd_wr_n lcd_rs lcd_data';
const chosen = ({ summary }) => Object.values(summary.pins);

test.each([
  'LCD_CS_N LCD_WR_N LCD_RS LCD_DATA LCD_RD_N LCD_RESET_N',
  'lt24_cs_n lt24_wr_n lt24_rs lt24_d lt24_rd_n lt24_reset_n',
  'CSX WRX D/CX DB RDX RESX',
  '/CS /WR D/C D /RD /RST',
  'nCS WR# dc data',
  'o_tft_csn o_tft_wrn o_tft_dc o_tft_db',
  'LT24CS_n LT24Wr_n LT24RS LT24Data LT24Rd_n LT24Reset_n',
  'panel_cs_n_q panel_wr_n_q panel_rs_q panel_data_q',
  'LCD_CS wr DCX lt24_data',
  'top_i/lcd/cs_n top_i/lcd/wr_n top_i/lcd/rs top_i/lcd/data',
])('finds %s', (text) => {
  const names = named(text, 'tb.');
  const others = { cs: 'tb.sram_cs_n', wr: 'tb.sram_wr_n', data: 'tb.uart_data' };
  const result = check(vcd([dot(BLUE), others], [dot(), names]));
  expect([chosen(result), shown(result, 5, 6)]).toEqual([Object.values(names), 'red']);
});

test.each(['DB#', 'D#', 'LCD_DATA[#]', 'lt24_d_#', 'Data #'])('joins channels named %s', (form) => {
  expect(shown(check(csv(dot(), { line: (at) => form.replace('#', at) })), 5, 6)).toBe('red');
});

test("the system's reset is not taken for the panel's", () => {
  const bus = dot(RED, new Bus({ reset: 0 }).set({ reset: 1 }, 100 * NS));
  for (const names of [
    { ...named(LCD), reset: 'RESET_L' },
    { ...named('cs wr rs data clk rst_n') },
  ]) {
    const result = check(vcd([bus, names]));
    expect([chosen(result).length, found(result), shown(result, 5, 6)]).toEqual([4, [], 'red']);
  }
});

describe('several buses', () => {
  test('aliases, and copies with the same levels, are not ambiguous', () => {
    const aliases = Object.fromEntries(
      Object.entries(named(LCD)).map(([pin, name]) => [pin, [`tb.${name}`, `tb.dut.${name}`]]),
    );
    const result = check(vcd([dot(), aliases], [dot(), named(LCD, 'tb.dut.inner.')]));
    expect(shown(result, 5, 6)).toBe('red');
  });

  test.each([
    ['has the reset pin', dot(BLUE), `${LCD} lcd_rd_n lcd_reset_n`, 0],
    ['carries the initialisation', dot(BLUE, new Bus().init()), LCD, 0],
    ['has the same words a register later', dot(), LCD, 20 * NS],
  ])("the panel's is the one that %s", (_, bus, names, delayPs) => {
    const text = vcd([dot(), named(LCD, 'ctrl.')], [bus, named(names, 'panel.'), delayPs]);
    expect(chosen(check(text))[0]).toBe('panel.lcd_cs_n');
  });

  test("the panel's pins are chosen even when nothing reaches them", () => {
    const text = vcd([dot(), named(LCD, 'ctrl.')], [new Bus(), named(`${LCD} lcd_rd_n`, 'panel.')]);
    expect(found(check(text))).toEqual(['error nothing-checked']);
  });

  test.each([0, 600])(
    'two that differ after %i pixels are ambiguous, until one pin is named',
    (count) => {
      const bus = (colour) => dot(colour, new Bus().draw(0, 100, ...Array(count).fill(0)));
      const text = vcd([bus(RED), named(LCD, 'tb.left.')], [bus(BLUE), named(LCD, 'tb.right.')]);
      expect(() => check(text)).toThrow(
        /tb.left.lcd_cs_n or tb.right.lcd_cs_n.*--map LCD_CS_N=tb.left.lcd_cs_n/,
      );
      expect(shown(check(text, { map: 'LCD_CS_N=tb.left.lcd_cs_n' }), 5, 6)).toBe('red');
      expect(shown(check(text, { map: { wr: 'right/LCD_WR_N' } }), 5, 6)).toBe('blue');
    },
  );
});

describe('--map', () => {
  const names = { cs: 'Channel 16', wr: 'Channel 17', rs: 'Channel 18' };
  const text = csv(dot(), { names, line: (at) => `Channel ${at}` });
  const control = 'CS=Channel 16,wr=channel 17,LCD_RS=Channel 18';

  test.each([
    'DATA=Channel 0..Channel 15',
    'LCD_DATA=Channel 15..0',
    'D=Channel 8..15+Channel 0..7',
    Array.from({ length: 16 }, (_, at) => `DB${at}=Channel ${at}`).join(),
  ])('%s', (data) => {
    expect(shown(check(text, { map: `${control},${data}` }), 5, 6)).toBe('red');
  });

  test.each([
    ['', /no signal is named like LCD_CS_N.*Channel 16.*--map LCD_CS_N=name,.*LCD_DATA=D0..D15/],
    [control, /^bus.csv: no signal is named like LCD_DATA\./],
    [`${control},DATA=Channel 0..3`, /at least lines 0 to 7/],
    [`${control},DATA=Channel 0..16`, /17 lines/],
    [`${control},DATA=Channel 0`, /is 1 wide/],
    ['CS=Chanel 16', /no signal "Chanel 16". Did you mean "Channel 16"/],
    ['CS=2', /does not fit/],
    ['CS=0,LCD_CS_N=1', /twice/],
    ['LCD_DAAT=x', /Did you mean "LCD_DATA"/],
  ])('refuses "%s"', (map, message) => {
    expect(() => check(text, { map })).toThrow(message);
  });
});

test('an unknown chip or option is refused', () => {
  const text = vcd([dot(), named(LCD)]);
  expect(check(text, { chip: 'LT24' }).summary.chip).toBe('ili9341');
  expect(() => check(text, { chip: 'ili9431' })).toThrow(/Did you mean "ili9341"/);
  expect(() => check(text, { chipOptions: { select: 'low' } })).toThrow(/no option "select"/);
});

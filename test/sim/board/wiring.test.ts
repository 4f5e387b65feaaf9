import { describe, expect, test } from 'vitest';
import { describeBits, portsOf } from '../../../sim/board/wiring/ports.js';
import { Search } from '../../../sim/board/wiring/search.js';
import { findWiring } from '../../../sim/board/wiring/wiring.js';

/** `in KEY:4, out LEDR:10`, where a port with no direction has that of the last. */
function wire(list, { pins = {}, map } = {}) {
  let direction;
  const ports = list.split(/,\s*/).map((text) => {
    const [, way, name, width = 1] = /^(?:(in|out|inout) )?(\w+)(?::(\d+))?$/.exec(text);
    direction = { in: 'input', out: 'output', inout: 'inout' }[way] ?? direction;
    return { name, direction, width: Number(width) };
  });
  const found = portsOf({ ports, pins: new Map(Object.entries(pins)) });
  return findWiring(new Search(found, map), 'top');
}
const panelOf = ({ panel }) =>
  Object.fromEntries([...panel].map(([pin, bits]) => [pin, describeBits(bits)]));
const named = (parts) => parts.map(({ name, bit }) => `${name}=${bit.name}`);
const LT24 = 'out LT24_WR_N, LT24_RS, LT24_D:16';

describe("the panel's pins", () => {
  test.each([
    ['8080-16', `${LT24}, LT24_ADC_DIN, sclk, mosi`],
    ['8080-8', 'out tft_wr, tft_dc, tft_d:8'],
    ['8080-9', 'out tft_wr, tft_dc, tft_d:9'],
    ['8080-18', 'out tft_wr, tft_dc, tft_d:18'],
    ['spi4', 'out lcd_clk, lcd_data, lcd_dc'],
    ['spi3', 'out scl, sda, csx'],
  ])('show that the bus is %s', (bus, ports) => {
    expect(wire(`in clk, ${ports}`).bus).toBe(bus);
  });

  test.each([
    'LT24_CS_N LT24_WR_N LT24_RS LT24_RD_N LT24_RESET_N LT24_LCD_ON LT24_D',
    'LT24CS_n LT24Wr_n LT24RS LT24Rd_n LT24Reset_n LT24LCDOn LT24Data',
    'io_lt24_csn io_lt24_wrn io_lt24_rs io_lt24_rdn io_lt24_resetn io_lt24_on io_lt24_d',
    'tft_cs tft_wr tft_dc tft_rd tft_rst backlight tft_db',
  ])('are found among others that look alike: %s', (text) => {
    const [cs, wr, rs, rd, reset, on, data] = text.split(' ');
    const decoys = 'DRAM_CS_N, DRAM_WE_N, DRAM_DQ:16, LT24_ADC_CS_N, resetApp';
    const list = `in CLOCK_50, out ${decoys}, ${[cs, wr, rs, rd, reset, on].join()}, ${data}:16`;
    expect(panelOf(wire(list))).toEqual({
      ...{ LCD_CS_N: cs, LCD_WR_N: wr, LCD_RS: rs, LCD_RD_N: rd, LCD_RESET_N: reset },
      ...{ LCD_ON: on, LCD_DATA: `${data}[15:0]` },
    });
  });

  test("the LT24's come before a character display's", () => {
    const found = panelOf(wire(`in clk, out LCD_RS, LCD_ON, LT24_LCD_ON, ${LT24}`));
    expect(found).toMatchObject({ LCD_RS: 'LT24_RS', LCD_ON: 'LT24_LCD_ON' });
  });

  test('are found on a header', () => {
    expect(panelOf(wire('in clk, out GPIO_1:36'))).toMatchObject({
      LCD_WR_N: 'GPIO_1[11]',
      LCD_DATA: 'GPIO_1[24:13], GPIO_1[5], GPIO_1[6], GPIO_1[7], GPIO_1[8]',
    });
  });

  test('--map wins, and takes slices', () => {
    const map = 'WR=J[17],rs=J(16),DATA=J[15:0]';
    expect(panelOf(wire(`in clk, out J:20, ${LT24}`, { map }))).toEqual({
      LCD_WR_N: 'J[17]',
      LCD_RS: 'J[16]',
      LCD_DATA: 'J[15:0]',
    });
  });
});

describe('the other ports', () => {
  test('by name', () => {
    const wiring = wire(
      `in CLOCK2_50, CLOCK_50, KEY:2, SW:2, UART_RXD, out UART_TXD, LEDR:2, HEX1:7, HEX0:7, ${LT24}`,
    );
    expect(wiring.clock.name).toBe('CLOCK_50');
    expect(named([...wiring.keys, ...wiring.switches, ...wiring.leds])).toEqual(
      ['KEY', 'SW', 'LEDR'].flatMap((port) => [0, 1].map((n) => `${port}${n}=${port}[${n}]`)),
    );
    expect([wiring.serialIn.name, wiring.serialOut.name]).toEqual(['UART_RXD', 'UART_TXD']);
    expect(wiring.digits.map(({ name }) => name)).toEqual(['HEX0', 'HEX1']);
  });

  test('by pin', () => {
    const pins = { a: 'AF14', 'b[1]': 'Y16', c: 'AE12', con0: 'AA15', d: 'V16' };
    const wiring = wire(`in a, b:2, c, con0, out d, ${LT24}`, { pins });
    expect(wiring.clock.name).toBe('a');
    expect(named([...wiring.keys, ...wiring.switches, ...wiring.leds])).toEqual([
      ...['KEY1=con0', 'KEY3=b[1]', 'SW9=c', 'LEDR0=d'],
    ]);
  });

  test('bits keep the numbers that they were declared with', () => {
    const ports = [{ name: 'KEY', direction: 'input', width: 3, range: [1, 3] }];
    const [{ bits }] = portsOf({ ports, pins: new Map() });
    expect(bits.map(({ name }) => name)).toEqual(['KEY[3]', 'KEY[2]', 'KEY[1]']);
  });
});

test.each([
  [`in a, ${LT24}`, undefined, /no input that looks like a clock.*--map CLK=/],
  [
    'in clk, out a, b:16',
    undefined,
    /LCD_WR_N, LCD_RS, LCD_DATA\. Its other outputs are a, b\[15:0\]/,
  ],
  [`in clk, ${LT24}`, 'CLK=clok', /"clok".*Did you mean "clk"/],
  [`in clk, ${LT24}`, 'FOO=clk', /"FOO", which is not one of CLK/],
  [
    `in clk, ${LT24}`,
    'RX=LT24_RS',
    /--map RX names "LT24_RS", but the ports that it could be are clk/,
  ],
  [`in clk, g:4, ${LT24}`, 'RX=g', /the 4 bits of g, but it has 1/],
  [`in clk, ${LT24}`, 'DATA=LT24_D[6:0]', /7 bits, but the LT24's has 16/],
])('%s with --map %s is refused', (list, map, message) => {
  expect(() => wire(list, { map })).toThrow(message);
});

test('a port that is called only w is the switches', () => {
  expect(named(wire(`in clock, w:2, ${LT24}`).switches)).toEqual(['SW0=w[0]', 'SW1=w[1]']);
});

import { describe, expect, test } from 'vitest';
import { bytesSource } from '../../../waves/read/recording.js';
import { readRecording } from '../../../waves/read/read-recording.js';
import { recordingDiagram } from '../../../sim/recording/index.js';
import { Bus, check, csv, found, LT24, NS, shown, vcd } from './recordings.js';
import { Spi, SPI_PINS } from './spi.js';

const BYTES_565 = [0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f];
const BYTES_666 = [0xfc, 0, 0, 0, 0xfc, 0, 0, 0, 0xfc];
const RGB = ['red', 'green', 'blue'];
const THREE_WIRES = { scl: 'SCK', sda: 'MOSI', cs: 'CS' };
const NO_SELECT = { scl: 'SCK', sda: 'MOSI', rs: 'DC' };

/** Three pixels from (4, 7) on. */
const flag = (bus, pixels = BYTES_565, format = 0x55) =>
  bus
    .send(0x3a, format)
    .send(0x2a, 0, 4, 0, 6)
    .send(0x2b, 0, 7, 0, 7)
    .send(0x2c, ...pixels);
const colours = (result) => [4, 5, 6].map((x) => shown(result, x, 7));
const outcome = (result) => [result.summary.bus, colours(result), found(result)];
const onLines = (bus, lines, options = {}) =>
  check(vcd([bus, LT24]).replace('wire 16', `wire ${lines}`), options);
const onSpi = (bus, pins = SPI_PINS, options = {}) => check(vcd([bus, pins]), options);

describe('8080', () => {
  test.each([
    [8, 0x55, BYTES_565],
    [8, 0x66, BYTES_666],
    [9, 0x55, BYTES_565],
    [9, 0x66, [0x1f8, 0x000, 0x007, 0x1c0, 0x000, 0x03f]],
    [18, 0x55, [0xf800, 0x07e0, 0x001f]],
    [18, 0x66, [0x3f000, 0x00fc0, 0x0003f]],
  ])('%i lines, format %i', (lines, format, pixels) => {
    const result = onLines(flag(new Bus(), pixels, format), lines);
    expect(outcome(result)).toEqual([`8080-${lines}`, RGB, []]);
  });

  test('ENDIAN puts the low byte first', () => {
    const bus = flag(new Bus().send(0xf6, 1, 0, 0x20), [0, 0xf8, 0xe0, 0x07, 0x1f, 0]);
    expect(colours(onLines(bus, 8))).toEqual(RGB);
  });

  test.each([
    [8, [0xf0, 0x00, 0xf0, 0x00, 0xf0]],
    [16, [0xf00, 0x0f0, 0x00f]],
  ])("an ST7789's 12-bit pixels on %i lines", (lines, pixels) => {
    const bus = flag(new Bus().set({ cs: 0 }), pixels, 0x53);
    expect(colours(onLines(bus, lines, { chip: 'st7789' }))).toEqual(RGB);
  });

  test('bytes on 16 lines are taken as such, and --bus overrules', () => {
    const result = onLines(flag(new Bus()), 16);
    expect(outcome(result)).toEqual(['8080-8', RGB, []]);
    expect(result.summary.notes[0]).toMatch(/taken as 8-bit/);
    expect(onLines(flag(new Bus()), 16, { bus: '8080-16' }).summary.bus).toBe('8080-16');
  });

  test('a 16-bit bus stays one if it draws only blue, or a high line moves late', () => {
    expect(onLines(flag(new Bus(), [31, 31, 31]), 16).summary.bus).toBe('8080-16');
    expect(onLines(flag(new Bus()).send(0x2c, 0x100, 0), 16).summary.bus).toBe('8080-16');
  });

  test("an analyser's eight channels, cut off in mid-pixel", () => {
    const result = check(csv(flag(new Bus(), BYTES_565.slice(0, 5)), { lines: 8 }));
    expect([result.summary.bus, shown(result, 5, 7)]).toEqual(['8080-8', 'green']);
  });

  test('a command in mid-pixel warns', () => {
    expect(found(onLines(flag(new Bus(), [0xf8, 0, 7]).send(0), 8))).toEqual([
      'warning half-pixel',
    ]);
  });

  test.each([
    [0xfc, []],
    [0x00, ['error read-mismatch']],
  ])('memory is read back as three bytes a pixel: %i', (red, findings) => {
    const bus = flag(new Bus(), BYTES_666, 0x66).send(0x2e).read(0, red, 0, 0, 0, 0xfc, 0);
    const text = vcd([bus, { ...LT24, rd: 'LCD_RD_N' }]).replace('wire 16', 'wire 8');
    expect(found(check(text))).toEqual(findings);
  });

  test('pixels with no command are said to have an assumed place', () => {
    const result = onLines(new Bus({ cs: 0 }).word(1, 0xf800).word(1, 0xf800), 16);
    expect(result.summary.notes.join()).toMatch(/place is assumed/);
  });
});

describe('SPI', () => {
  test.each([
    ['spi4', 0, SPI_PINS],
    ['spi4', 3, SPI_PINS],
    ['spi4', 3, NO_SELECT],
    ['spi3', 0, THREE_WIRES],
    ['spi3', 3, { scl: 'SCL', sda: 'SDA' }],
    ['spi4', 0, { scl: 'CLK', sda: 'DIN', rs: 'DC', cs: 'CS' }],
    ['spi4', 0, { scl: 'tb.spi_clk', sda: 'tb.spi_sdo', rs: 'tb.lcd_dc', cs: 'tb.spi_cs_n' }],
  ])('%s in mode %i, on %o', (bus, mode, pins) => {
    const host = new Spi({ wires: bus === 'spi3' ? 3 : 4, mode, isTied: !('cs' in pins) });
    expect(outcome(onSpi(flag(host), pins))).toEqual([bus, RGB, []]);
  });

  test('18-bit pixels, after a reset and an initialisation', () => {
    const result = onSpi(flag(new Spi().reset().init(), BYTES_666, 0x66), {
      ...SPI_PINS,
      reset: 'RES',
    });
    expect([result.summary.start, ...outcome(result)]).toEqual(['power-up', 'spi4', RGB, []]);
  });

  test('a broken byte is dropped, and the pixels go on', () => {
    const bus = flag(new Spi(), [0xf8]).frame(() => {}, [1, 1, 1]);
    for (const byte of BYTES_565.slice(1)) bus.word(1, byte);
    expect(outcome(onSpi(bus))).toEqual(['spi4', RGB, ['warning broken-byte']]);
  });

  test('a capture with no select that begins in mid-byte', () => {
    const bus = new Spi({ isTied: true }).clock([1, 0, 1]).word(1, 0x55).word(1, 0x55);
    expect(outcome(onSpi(flag(bus), NO_SELECT))).toEqual(['spi4', RGB, []]);
  });

  test.each([
    ['ili9341', 50, false],
    ['ili9341', 49.5, true],
    ['st7789', 33, false],
    ['st7789', 32.5, true],
    ['ili9341', 6.25, true],
  ])('the %s with half cycles of %d ns only warns: %s', (chip, halfNs, warns) => {
    const result = onSpi(flag(new Spi({ halfPs: halfNs * NS })), SPI_PINS, { chip });
    expect(found(result).includes('warning tscycw')).toBe(warns);
    expect([result.ok, colours(result), found(result).length > 0]).toEqual([true, RGB, warns]);
  });

  describe('reads', () => {
    const pins = { ...SPI_PINS, sdo: 'MISO' };
    const after = (read, options = {}) => onSpi(flag(read(new Spi(options))), pins);

    test.each(['sdo', 'sda'])('are compared on %s', (line) => {
      expect(outcome(after((bus) => bus.ask(0x0a, [0x9c], { line })))).toEqual(['spi4', RGB, []]);
      expect(found(after((bus) => bus.ask(0x0a, [0x08], { line }))).join()).toMatch(
        /read-mismatch/,
      );
    });

    test('09 has a dummy clock, and 2E a dummy byte', () => {
      expect(found(after((bus) => bus.ask(0x09, [0x84, 0x53, 0x04, 0], { dummies: 1 })))).toEqual(
        [],
      );
      const back = (green) =>
        found(after((bus) => flag(bus).ask(0x2e, [0xf8, 0, 0, 0, green, 0], { dummies: 8 })));
      expect([back(0xfc), back(0x40)]).toEqual([[], ['error read-mismatch']]);
    });

    test('end without a select', () => {
      expect(colours(after((bus) => bus.ask(0x0a, [0x9c]), { isTied: true }))).toEqual(RGB);
    });

    test('that nothing answers are only noted', () => {
      const result = after((bus) => bus.ask(0x0a, [0]));
      expect([found(result), result.summary.notes.at(-1)]).toEqual([
        [],
        expect.stringMatching(/1 read/),
      ]);
    });

    test('must keep their slower clock', () => {
      const at = (halfPs) => found(after((bus) => bus.ask(0x0a, [0x9c]), { halfPs }));
      expect([at(75 * NS), at(74 * NS)]).toEqual([[], ['error tscycr']]);
    });
  });

  test.each([4, 3])('%i wires on unnamed channels are told apart by what they do', (wires) => {
    const names = { reset: 'Channel 0', sda: 'Channel 1', cs: 'Channel 2', scl: 'Channel 3' };
    const bus = flag(new Spi({ wires }).reset().init());
    const result = check(
      csv(bus, { names: wires === 4 ? { ...names, rs: 'Channel 4' } : names, lines: 0 }),
    );
    expect(outcome(result)).toEqual([`spi${wires}`, RGB, []]);
    expect(result.summary.pins.LCD_RESET_N).toBe('Channel 0');
  });

  test('4-wire traffic with no D/C asks for it', () => {
    expect(() => onSpi(flag(new Spi()), THREE_WIRES)).toThrow(/LCD_RS=name.*--bus spi3/);
  });

  test('diagrams have the bytes above the bits', () => {
    const text = vcd([flag(new Spi()), SPI_PINS]);
    const recording = readRecording(bytesSource('bus.vcd', new TextEncoder().encode(text)));
    for (const { lanes } of [check(text).diagram(), recordingDiagram(recording)]) {
      expect(lanes[0].name).toBe('Word');
      expect(JSON.stringify(lanes[0])).toMatch(/3A .*55 /);
    }
  });
});

describe('pins', () => {
  const draw = () => flag(new Bus(), [0xf800, 0x07e0, 0x001f]);
  /** The data from bit 3 up, and the controls from bit `at`, of 36 counted from the right. */
  const onHeader = (range, at) => {
    let now = {};
    const rows = draw().rows.map(([timePs, levels]) => {
      const { cs, wr, rs, data } = (now = { ...now, ...levels });
      return `#${timePs}\nb${(data * 8 + (cs + 2 * wr + 4 * rs) * 2 ** at).toString(2)} g`;
    });
    return `$timescale 1ps $end $var wire 36 g GPIO_0 ${range} $end $enddefinitions $end\n${rows.join('\n')}\n`;
  };

  test.each([
    ['[35:0]', 24, 'CS=GPIO_0[24],WR=GPIO_0[25],RS=GPIO_0(26),DATA=GPIO_0[18:3]'],
    ['[35:0]', 33, 'CS=GPIO_0[33],WR=GPIO_0[34],RS=GPIO_0[35],DATA=GPIO_0[18:11]+GPIO_0[10:3]'],
    ['[36:1]', 0, 'CS=GPIO_0[1],WR=GPIO_0[2],RS=GPIO_0[3],DATA=GPIO_0(19 downto 4)'],
    ['[0:35]', 0, 'CS=GPIO_0[35],WR=GPIO_0[34],RS=GPIO_0[33],DATA=GPIO_0[17:32]'],
  ])('bits and slices of a vector %s, controls at %i', (range, at, map) => {
    expect(outcome(check(onHeader(range, at), { map }))).toEqual(['8080-16', RGB, []]);
  });

  test('a bit that the vector lacks is refused', () => {
    expect(() => check(onHeader('[35:0]', 0), { map: 'WR=GPIO_0[36]' })).toThrow(/bits 35 to 0/);
  });

  test.each([
    [{ cs: 'csx_reg' }],
    [{ cs: 'lcd_cs', wr: 'o_wr_n' }],
    [{ cs: 'csx_reg', wr: 'wrx_reg', rs: 'dcx_reg', data: 'data_reg' }],
  ])('copies are not asked about: %o', (copies) => {
    const own = { cs: 'csx', wr: 'wrx', rs: 'dcx', data: 'data', rd: 'rdx', reset: 'resx' };
    const bus = draw().send(0x0a).read('z', 'z');
    expect(colours(check(vcd([bus, own], [bus, copies])))).toEqual(RGB);
  });

  test('copies are not asked about when the names are not alike', () => {
    const names = { cs: 'ili_csx', wr: 'wrx_pin', rs: 'dcx', data: 'data' };
    expect(colours(check(vcd([draw(), names], [draw(), { cs: 'csx_reg' }])))).toEqual(RGB);
  });

  test('a question covers every pin, and its map can be pasted', () => {
    const bus = (scope) =>
      Object.fromEntries(Object.entries(LT24).map(([pin, name]) => [pin, `${scope}.${name}`]));
    const text = vcd([draw(), bus('a')], [new Bus().draw(1, 1, 5), bus('b')]);
    let message = '';
    expect(() => check(text)).toThrow(/LCD_CS_N could be .*LCD_DATA could be/);
    try {
      check(text);
    } catch (error) {
      message = error.message;
    }
    expect(check(text, { map: /--map (\S+)/.exec(message)[1] }).ok).toBe(true);
  });

  test('an unknown bus is refused, as is one for another chip', () => {
    expect(() => onLines(draw(), 16, { bus: 'spi' })).toThrow(/not one of 8080-8/);
    expect(() => onLines(draw(), 16, { bus: 'spi4', chip: 'ssd1963' })).toThrow(/does not apply/);
  });
});

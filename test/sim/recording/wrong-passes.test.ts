import { describe, expect, test } from 'vitest';
import { parseTime } from '../../../waves/time.js';
import {
  ALL_PINS,
  Bus,
  check,
  checkBus,
  csv,
  found,
  LT24,
  MS,
  NS,
  RED,
  US,
  vcd,
} from './recordings.js';

const BOARD = { ...ALL_PINS, on: 'LCD_ON' };
const drawn = (bus: Bus) => bus.draw(5, 7, RED, RED, RED);
const board = (first = {}) => drawn(new Bus({ on: 1, ...first }).reset().init());
const withWords = (wordPs: number) => drawn(Object.assign(new Bus(), { highPs: wordPs - 20 * NS }));

/** A simulator's table, with a row for each change. */
function table(bus: Bus, heading: string, unitPs = NS) {
  let now = {};
  const rows = bus.rows.map(([timePs, levels]) => {
    const { cs, wr, rs, data } = (now = { ...now, ...levels }) as Record<string, number>;
    return [timePs / unitPs, cs, wr, rs, data.toString(16)].join();
  });
  return [`${heading},cs,wr,rs,data[15:0] [hex]`, ...rows, ''].join('\n');
}

describe('a column of times', () => {
  const RATE = '# Sample rate: 1 MHz\n';

  test.each(['SimTime', 'sim_time', 'Simulation time', 'Instante', 'tb.now', ''])(
    'headed "%s" needs its unit, whatever rate is stated',
    (heading) => {
      for (const first of ['', RATE]) {
        const text = first + table(withWords(40 * NS), heading);
        expect(() => check(text)).toThrow('the unit that was exported');
        const advised = (): string => {
          try {
            return String(check(text));
          } catch (error) {
            return /"([^"]* \[ns\])"/.exec(String(error))[1];
          }
        };
        expect(found(check(first + table(withWords(40 * NS), advised())))).toEqual(['error twc']);
        expect(found(check(first + table(withWords(66 * NS), advised())))).toEqual([]);
      }
    },
  );

  test.each(['Sim Time (ps)', 'sim_time_ps', 'time unit: ps', 'Time in ps'])('%s', (heading) => {
    expect(found(check(RATE + table(withWords(40 * NS), heading, 1)))).toEqual(['error twc']);
  });

  test('in small fractions is taken for seconds quietly only if nothing else fits', () => {
    expect(found(check(table(withWords(80 * NS), 'Time', 1e12)))).toEqual([]);
    expect(found(check(table(withWords(40 * NS), 'Time', MS)))).toEqual(['warning no-time-scale']);
    expect(() => check(table(withWords(40 * NS), 'SimTime', MS))).toThrow('no unit');
  });

  test('in whole seconds, or with no time scale, is no proof of the timing', () => {
    const text = vcd([withWords(40 * NS), LT24]);
    const nominal = check(text.replace('1ps', '1ms'));
    expect([found(nominal), nominal.summary.timing]).toEqual([['warning no-time-scale'], []]);
    expect(found(check(text.replace('$timescale 1ps', '$date')))).toEqual([
      'warning no-time-scale',
    ]);
  });
});

describe('pulses within one time', () => {
  const late = () => csv(drawn(new Bus().wait(456 * US)));

  test.each([
    ['three digits', (time) => time.toExponential(2)],
    ['seven decimals', (time) => time.toFixed(7)],
    ['three decimals', (time) => time.toFixed(3)],
    ['a decimal comma', (time) => `"${time.toFixed(6).replace('.', ',')}"`],
  ])('are an error when times are rounded to %s', (_, round) => {
    const result = check(late().replace(/^[\d.]+/gm, (time) => round(Number(time))));
    expect(found(result)).toContain('error lost-pulses');
    expect(found(result)).not.toContain('error nothing-checked');
    expect(result.findings.find(({ rule }) => /lost/.test(rule))?.message).toContain('rounded');
  });

  test('one is enough', () => {
    const bus = drawn(new Bus())
      .set({ cs: 0, wr: 0 })
      .set({ cs: 1, wr: 1 }, 80 * NS);
    expect(found(check(table(bus, 'Time [ns]')))).toEqual(['error lost-pulses']);
    expect(found(checkBus(bus))).toEqual(['warning lost-pulses']);
  });

  test("a simulator's deltas that lose no strobe are legal", () => {
    const bus = drawn(new Bus()).set({ rs: 0 }).set({ cs: 0, rs: 1 }).set({ wr: 0, data: 9 });
    bus
      .wait(20 * NS)
      .set({ wr: 1 })
      .set({ cs: 1 }, 60 * NS);
    const result = check(table(bus, 'Time [ns]'));
    expect([found(result), result.summary.words]).toEqual([[], 11]);
  });
});

test('an analyser that is too slow for the strobes is warned of', () => {
  const sampled = (lowPs: number, stepPs: number) => {
    const bus = Object.assign(new Bus(), { lowPs, highPs: 3 * lowPs });
    const colours = Array.from({ length: 90 }, (_, at) => 0x1000 + at);
    return found(check(csv(bus.draw(0, 0, ...colours), { stepPs })));
  };
  expect(sampled(20 * NS, 1e6 / 24)).toContain('warning too-coarse');
  expect(sampled(20 * NS, 25 * NS)).toContain('warning too-coarse');
  expect([sampled(20 * NS, 20 * NS), sampled(40 * NS, 40 * NS)]).toEqual([[], []]);
});

describe('the board', () => {
  test('a whole one is quiet', () => {
    const result = checkBus(board(), BOARD);
    expect([found(result), result.summary.pins.LCD_ON]).toEqual([[], 'LCD_ON']);
  });

  test.each([
    [{ rd: 'u' }, 'LCD_RD_N'],
    [{ reset: 'z' }, 'LCD_RESET_N'],
    [{ on: 'x' }, 'LCD_ON'],
    [{ rd: 'z', reset: 'x', on: 'u' }, 'LCD_RD_N, LCD_RESET_N, LCD_ON'],
  ])('undriven: %o', (first, names) => {
    const bus = drawn(new Bus({ on: 1, ...first }).init());
    expect(found(checkBus(bus, BOARD))).toEqual(['error undriven']);
    expect(checkBus(bus, BOARD).findings[0].message).toContain(` on ${names},`);
    expect(found(checkBus(bus, LT24))).toEqual([]);
  });

  test('a pin must be driven by the first word', () => {
    const early = drawn(new Bus({ rd: 'u' }).set({ rd: 1 }, NS).init());
    const late = drawn(new Bus({ rd: 'u' }).init().set({ rd: 1 }, NS));
    expect([early, late].map((bus) => found(checkBus(bus, ALL_PINS)))).toEqual([
      [],
      ['error undriven'],
    ]);
  });

  test.each(['LCD_ON', 'LT24_LCD_ON', 'backlight', 'tb.tft_bl'])('%s left low', (on) => {
    const names = { ...ALL_PINS, on };
    expect(found(checkBus(board({ on: 0 }), names))).toEqual(['warning backlight-off']);
    expect(found(checkBus(board().set({ on: 0 }, US), names))).toEqual(['warning backlight-off']);
    expect(found(checkBus(board({ on: 0 }).set({ on: 1 }), names))).toEqual([]);
  });

  test('a dimmed backlight is on, and other signals are no backlight', () => {
    const dimmed = board();
    for (let n = 0; n < 4; n++) dimmed.set({ on: 1 }, US).set({ on: 0 }, 9 * US);
    expect(found(checkBus(dimmed, BOARD))).toEqual([]);
    expect(found(checkBus(dimmed.wait(NS), BOARD))).toEqual(['warning backlight-off']);
    for (const on of ['backlight_n', 'cursor_on', 'on'])
      expect(found(checkBus(board({ on: 0 }), { ...ALL_PINS, on }))).toEqual([]);
    expect(found(check(vcd([board({ on: 0 }), BOARD]), { map: 'LCD_ON=1' }))).toEqual([]);
  });

  test.each([
    ['every pin', { cs: 'u', wr: 'u', rs: 'u', rd: 'u', reset: 'u', data: 'u' }],
    ['the registers', { cs: 'x', wr: 'x' }],
  ])('never initialised, when %s began unknown', (_, first) => {
    const on = () => new Bus(first).set({ cs: 1, wr: 1, rs: 1, rd: 1, reset: 1, data: 0 }, US);
    expect(found(checkBus(drawn(on()), ALL_PINS))).toContain('error never-initialised');
    expect(found(checkBus(drawn(on().reset().init()), ALL_PINS))).toEqual([]);
    expect(found(checkBus(drawn(on()), LT24))).toEqual([]);
    const text = vcd([drawn(on()), ALL_PINS]);
    expect(found(check(`$version QUARTUS_VCD_EXPORT 1.0 $end\n${text}`))).toEqual([]);
    expect(found(check(text.replace('#0\n', '#0\n$dumpoff $end\n')))).toEqual([]);
  });

  test('a running board needs no initialisation, and has no power-up noise', () => {
    expect(found(checkBus(drawn(new Bus()), ALL_PINS))).toEqual([]);
    const bus = Object.assign(new Bus(), { lowPs: 5 * NS, highPs: 75 * NS });
    bus.word(1, RED).word(1, RED).lowPs = 20 * NS;
    expect(found(checkBus(drawn(bus)))).toContain('error twrl');
    const unreset = new Bus({ cs: 0, wr: 0 }).set({ cs: 1, wr: 1 }, US);
    expect(checkBus(drawn(unreset)).summary.words).toBe(10);
  });

  test('nothing drawn', () => {
    const ready = () => new Bus().reset().init();
    expect(found(checkBus(ready().send(0x2c), ALL_PINS))).toEqual(['warning nothing-drawn']);
    expect(found(checkBus(ready().send(0x2c, RED), ALL_PINS))).toEqual([]);
  });
});

describe('a reset that bounces', () => {
  const blip = (bus: Bus, thenPs = 30 * NS) =>
    bus.set({ reset: 0 }, 50 * NS).set({ reset: 1 }, thenPs);
  const judged = (bus: Bus) => found(checkBus(drawn(bus.init()), ALL_PINS));

  test('is good, at either end and at any time', () => {
    expect(judged(blip(blip(new Bus().reset(30 * NS)), 120 * MS))).toEqual([]);
    expect(judged(blip(blip(board().wait(US))).reset())).toEqual([]);
    expect(judged(blip(new Bus().reset(10 * MS), 120 * MS))).toEqual([]);
  });

  test('still needs its waits', () => {
    expect(judged(blip(blip(new Bus().reset(30 * NS)), 6 * MS))).toEqual(['warning reset-to-wake']);
  });

  test('is not a short pulse by itself', () => {
    expect(judged(blip(blip(new Bus()), 120 * MS))).toEqual(['warning reset-pulse']);
    expect(judged(blip(new Bus().reset(10 * MS + NS), 120 * MS))).toEqual(['warning reset-pulse']);
    expect(judged(blip(new Bus().reset(6 * MS).send(0), 120 * MS))).toEqual([
      'warning reset-pulse',
    ]);
  });

  test('is good on another chip too', () => {
    const rules = (bus: Bus) => found(check(vcd([bus.send(1), ALL_PINS]), { chip: 'ssd1963' }));
    const pulse = (lowPs) => new Bus().set({ reset: 0 }, lowPs).set({ reset: 1 }, US);
    expect(rules(blip(pulse(100 * US), 10 * MS))).not.toContain('error reset-pulse');
    expect(rules(blip(pulse(99 * US), 10 * MS))).toContain('error reset-pulse');
  });
});

test("a late finding's time is exact", () => {
  const bus = drawn(new Bus()).wait(98_765 * MS + 4321);
  bus.highPs = 20 * NS;
  const [{ message, timePs }] = checkBus(bus.word(1, RED).word(1, RED)).findings;
  expect(parseTime(/^At (.*?):/.exec(message)[1])).toBe(timePs);
  expect(timePs).toBeGreaterThan(98_765 * MS);
});

test.each(['ssd1963', 'sed1335'])('the %s gets the findings about the board too', (chip) => {
  const bus = new Bus({ cs: 'u', rd: 'u', on: 0 }).set({ cs: 1 }, US).send(0x2a, 0);
  const result = found(check(vcd([bus, BOARD]), { chip }));
  for (const finding of ['error undriven', 'error never-initialised', 'warning backlight-off'])
    expect(result).toContain(finding);
});

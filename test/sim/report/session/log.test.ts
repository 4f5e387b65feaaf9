import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toVerilog } from '../../../../rtl/export/verilog.js';
import { lcdCtrl } from '../../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { simulate } from '../../../../sim/run/simulate.js';
import { ILI9341 } from '../../../../sim/chips/ili9341/definition.js';
import { loadHdl } from '../../../../sim/node/simulators/load-hdl.js';
import { captureLog, pinLanes } from '../../../../sim/report/session/capture-log.js';
import { captureCheck, captureRun } from '../../../../sim/report/session/capture.js';
import { LevelLog } from '../../../../sim/run/log/level-log.js';
import { describeWith } from '../../../support/tools.js';
import { ALL_PINS, Bus, check, checkBus, NS } from '../../recording/recordings.js';
import { expectAsSimulated, isSamePicture, reopen, timeAt, visits, wordsIn } from './sessions.js';

const SCRIPT = 'cursor 3 4\ndraw 0x001C 9000\nwait 7\nreset\ntext 8 8 "Hi" yellow';
const textOf = ({ signals }, name) => signals.find((signal) => signal.name === name).text;

describe('a session of a recording', () => {
  it('gives what a replay gives, in any order of visiting', () => {
    const bus = new Bus().reset().init();
    for (let row = 0; row < 4; row++) {
      bus.draw(
        row,
        70 * row,
        ...Array.from({ length: 3000 }, (_, at) => (at * 7919 + row) & 0xffff),
      );
      bus.send(row % 2 ? 0x20 : 0x21);
    }
    const checked = checkBus(bus, ALL_PINS);
    const data = captureCheck(checked);
    expect(data.chunks.length).toBeGreaterThan(2);
    const session = reopen(data);
    const words = [];
    checked.replay({ onWord: (word) => words.push(word) });
    fc.assert(
      fc.property(visits, fc.boolean(), (fractions, inStrobe) => {
        for (const part of fractions) {
          const word = words[Math.floor(part * (words.length - 1))];
          const timePs = word.timePs - (inStrobe ? 20 * NS : 0);
          const [moment, chip] = [session.at(timePs), checked.replay({ untilPs: timePs })];
          expect([moment.timePs, moment.word, moment.pointer]).toEqual([
            timePs,
            word,
            chip.pointer,
          ]);
          expect(textOf(moment, 'LCD_WR_N')).toBe(inStrobe ? '0' : '1');
          expect(parseInt(textOf(moment, 'LCD_DATA'), 16)).toBe(word.value);
          expect(isSamePicture(moment.screen, chip.screen())).toBe(true);
          if (word.kind === 'pixel')
            expect(wordsIn(session.window(timePs, 16))).toContain(word.name);
        }
      }),
      { numRuns: 4 },
    );
  }, 60_000);

  it('shows X and Z, what was read, and commands as operations', () => {
    const bus = new Bus().draw(1, 2, 'x', 7).send(0x0a).read(0, 0x55);
    const session = reopen(captureCheck(checkBus(bus, ALL_PINS)));
    const moments = [session.at(session.startPs)];
    while (moments.at(-1).timePs < session.endPs) {
      moments.push(session.at(session.move(moments.at(-1).timePs, 'tick', 1)));
    }
    const levels = moments.map((moment) => textOf(moment, 'LCD_DATA'));
    expect(levels).toEqual(expect.arrayContaining(['XXXX', 'ZZZZ', '0007']));
    expect(moments.at(-1).word).toMatchObject({ kind: 'read', value: 0x55 });
    const second = session.move(session.move(session.startPs, 'operation', 1), 'operation', 1);
    expect(session.at(second).operation).toMatch(/^2B/);
  });

  it('finds the cycles and the operations in LCD_CTRL’s ports', () => {
    let text = '';
    simulate('wait 2\ncursor 3 4\ndraw 0x001C 3 late\ndraw 2 1').writeVcd((part) => (text += part));
    const session = reopen(captureCheck(check(text)));
    const operations = [];
    for (let at = session.startPs; (at = session.move(at, 'operation', 1)) < session.endPs;) {
      operations.push(session.at(at).operation);
    }
    expect(operations).toEqual(['cursor 3 4', 'draw 0x001C 3', 'draw 0x0002 1']);
    expect(session.periodPs).toBe(20 * NS);
    expect(wordsIn(session.window(session.startPs, 64))).toContain('pixel 2');
  });

  it.each([
    [1, true],
    [undefined, false],
  ])('with room for %s bytes, is cut: %s', (most, isCut) => {
    const log = new LevelLog(most);
    for (let at = 0; at < 30_000; at++) log.drive(at * 40 * NS, at % 2 ? 31 : 28, at);
    const about = { findings: [], chip: { name: 'ili9341', options: {} }, endPs: 1.2e9 };
    const session = reopen(captureLog(log, { ...about, lanes: pinLanes(ILI9341.pins) }));
    expect([session.kept !== undefined, session.endPs < 29_999 * 40 * NS]).toEqual([isCut, isCut]);
    const shown = textOf(session.at(session.endPs), 'LCD_DATA');
    expect(parseInt(shown, 16)).toBe(session.endPs / (40 * NS));
  });
});

describeWith(['iverilog'], 'a session of an HDL design', () => {
  it('gives what the simulator gives, in any order of visiting', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'lcdsim-'));
    writeFileSync(join(folder, 'lcd_ctrl.v'), toVerilog(lcdCtrl));
    const design = await loadHdl(join(folder, 'lcd_ctrl.v'), { engine: 'simulator' });
    try {
      // The netlist that the Verilog came from is far quicker to ask.
      const reference = simulate(SCRIPT);
      const logged = captureRun(simulate(SCRIPT, { design }));
      const again = captureRun(simulate([...reference.scenario.steps], { design }));
      for (const session of [reopen(logged), reopen(again)]) {
        expect(session.design).toBeUndefined();
        expect(session.at(session.move(0, 'operation', 1)).operation).toBe('draw 0x001C 9000');
        fc.assert(
          fc.property(visits, (fractions) => {
            for (const part of fractions)
              expectAsSimulated(session, reference, timeAt(session, part));
          }),
          { numRuns: 4 },
        );
      }
    } finally {
      design.close();
      rmSync(folder, { recursive: true });
    }
  }, 60_000);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../../../sim/run/simulate.js';
import { captureRun } from '../../../../sim/report/session/capture.js';
import { StepList } from '../../../../sim/report/session/step-list.js';
import { saveSteps } from '../../../../sim/report/session/steps-data.js';
import { formatSteps } from '../../../../sim/script/format.js';
import { arbitraries } from '../../../../sim/verify/tests/arbitraries.js';
import { FAULTY_DESIGNS } from '../../../support/designs.js';
import {
  expectAsSimulated,
  isSamePicture,
  PERIOD,
  reopen,
  timeAt,
  visits,
  wordsIn,
} from './sessions.js';

const open = (script, options = {}) => reopen(captureRun(simulate(script, options)));

describe('a session of a netlist', () => {
  it('gives what the simulator gives, in any order of visiting', () => {
    const long = fc.constantFrom('', 'wait 140000\n', 'cursor 0 9\ndraw 0xF800 17000\n');
    const script = fc
      .array(fc.tuple(long, arbitraries.sequence), { minLength: 1, maxLength: 3 })
      .map((parts) => parts.map(([lead, steps]) => lead + formatSteps(steps)).join(''));
    fc.assert(
      fc.property(script, visits, (text, fractions) => {
        const run = simulate(text);
        const session = reopen(captureRun(run));
        for (const part of fractions) expectAsSimulated(session, run, timeAt(session, part));
        expect(isSamePicture(session.at(session.endPs).screen, run.screen())).toBe(true);
      }),
      { numRuns: 6 },
    );
  }, 60_000);

  it('reaches and marks the findings of faulty designs', () => {
    let marked = 0;
    for (const { design } of Object.values(FAULTY_DESIGNS).slice(0, 12)) {
      const run = simulate('cursor 200 300\ndraw 0x1234 3\ncursor 1 2', { design });
      const session = reopen(captureRun(run));
      for (const { rule, timePs } of run.findings) {
        expect(session.snap(timePs), rule).toBe(timePs);
        expect(session.at(timePs).cycle).toBe(timePs / PERIOD);
        expect(
          session
            .window(timePs, 24)
            .marks.map(({ label }) => label)
            .join(),
        ).toContain(rule);
        marked++;
      }
    }
    expect(marked).toBeGreaterThan(8);
  }, 60_000);

  it('moves by cycle, word and operation, and stops at the ends', () => {
    const session = open('cursor 120 160\ndraw 0x001C 3');
    const walk = (stride, fromPs, direction) => {
      const times = [];
      for (let at = fromPs, to; (to = session.move(at, stride, direction)) !== at; at = to)
        times.push(to);
      return times.slice(0, -1);
    };
    const words = walk('word', 0, 1);
    expect(words.map((at) => session.at(at).word.value)).toEqual([
      0x2a, 0, 120, 0x2b, 0, 160, 0x2c, 0x1c, 0x1c, 0x1c,
    ]);
    expect(walk('word', session.endPs, -1)).toEqual(words.toReversed());
    const draw = session.at(session.move(0, 'operation', 1));
    expect([draw.operation, draw.line]).toEqual(['draw 0x001C 3', 2]);
    expect(session.at(draw.timePs - PERIOD).operation).toBe('cursor 120 160');
    expect([session.move(0, 'tick', -1), session.move(0, 'tick', 1)]).toEqual([0, PERIOD]);
  });

  it('draws unfolded pages, with the true numbers of the words', () => {
    const session = open('cursor 0 0\ndraw 1 70000');
    const timePs = session.writeOf(0, 250, session.endPs);
    const page = session.window(timePs, 64);
    expect(page.columns.map(({ fold }) => fold)).toEqual(Array(64).fill(undefined));
    expect(wordsIn(page)).toContain('pixel 60001');
    expect(session.window(page.columns[0].startPs, 64)).toEqual(page);
  });

  it('finds the write of the pixel that is shown at a time', () => {
    const session = open('clear red\nrect 5 5 2 2 blue\nclear white');
    const white = session.writeOf(6, 6, session.endPs);
    const blue = session.writeOf(6, 6, white - PERIOD);
    const red = session.writeOf(6, 6, blue - PERIOD);
    expect([white, blue, red].map((at) => session.at(at).word.value)).toEqual([
      0xffff, 0x1f, 0xf800,
    ]);
    expect(session.writeOf(6, 6, red - PERIOD)).toBeUndefined();
  });

  it('keeps the start of a run that is too long, and says so', () => {
    const whole = open('cursor 0 0\nwait 49000000');
    const cut = open('cursor 0 0\nwait 60000000');
    expect(whole.kept).toBeUndefined();
    expect(cut.endPs).toBe(49_999_999 * PERIOD);
    expect(cut.kept).toMatch(/^Only the part up to/);
  });

  it('ends where the steps that were kept end', () => {
    const run = simulate('cursor 1 1\nwait 5\ndraw 1 1\ncursor 2 2');
    const session = reopen({ ...captureRun(run), steps: saveSteps(run.scenario.steps, 2) });
    expect(session.endPs).toBe((simulate('cursor 1 1\nwait 5').cycles - 1) * PERIOD);
    expect(session.kept).toBeDefined();
  });

  it('holds no path of the machine that wrote it', () => {
    expect(JSON.stringify(captureRun(simulate('cursor 1 1')))).not.toContain(process.cwd());
  });
});

it('saved steps come back as they were', () => {
  fc.assert(
    fc.property(arbitraries.sequence, (steps) => {
      const list = new StepList(saveSteps(steps));
      expect(formatSteps(steps.map((_, index) => list.get(index)))).toBe(formatSteps(steps));
      expect(list.get(steps.length)).toBeUndefined();
    }),
  );
});

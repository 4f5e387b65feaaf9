import fc from 'fast-check';
import { expect } from 'vitest';
import { runLt24Setup } from '../../../../sim/chips/ili9341/lt24-setup.js';
import { Ili9341 } from '../../../../sim/chips/ili9341/ili9341.js';
import { openRig, play } from '../../../../sim/run/scenario.js';
import { Findings } from '../../../../sim/findings.js';
import { openSession } from '../../../../sim/report/session/open.js';
import { formatLevel, levelAt } from '../../../../waves/levels.js';

export const PERIOD = 20_000;

export const reopen = (data) => openSession(JSON.parse(JSON.stringify(data)));

export const isSamePicture = (a, b) => Buffer.compare(a.rgba, b.rgba) === 0;

/** Fractions of a run, in no order. */
export const visits = fc.array(
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((part) => part / 1e6),
  { minLength: 4, maxLength: 8 },
);

export const timeAt = (session, fraction) =>
  session.snap(session.startPs + fraction * (session.endPs - session.startPs));

/** A new panel, taken from the start to the end of a cycle with no checkpoint on the way. */
function straightTo({ scenario }, cycle) {
  const panel = new Ili9341();
  runLt24Setup(panel, -4 * PERIOD);
  const rig = openRig(scenario, { findings: new Findings(), panel, lastCycle: cycle + 1 });
  let word, step;
  panel.onWord = (heard) => (word = heard);
  play(rig, scenario.steps, (next) => {
    if (rig.cycle <= cycle) step = next;
    return true;
  });
  return { panel, word, step };
}

export function expectAsSimulated(session, run, timePs) {
  const cycle = timePs / PERIOD;
  const moment = session.at(timePs);
  const { panel, step } = straightTo(run, cycle);
  expect(moment.cycle).toBe(cycle);
  expect(isSamePicture(moment.screen, panel.screen())).toBe(true);
  expect(moment.pointer).toEqual(panel.pointer);
  // A strobe that is low now ends its word at the next edge.
  expect(moment.word).toEqual(straightTo(run, cycle + 1).word);
  if (cycle < run.cycles && moment.operation) expect(moment.line).toBe(step.line);

  const { signals } = run.trace({ fromCycle: cycle, toCycle: cycle + 1 });
  const traced = (name) => signals.find((signal) => signal.name === name);
  expect(moment.signals.length).toBeGreaterThanOrEqual(14);
  for (const { name, text } of moment.signals) {
    const radix = name === 'NUM_PIX' ? 'decimal' : 'hex';
    expect(text, name).toBe(formatLevel({ ...traced(name), radix }, levelAt(traced(name), timePs)));
  }
  for (const signal of session.design?.signals ?? []) {
    expect(moment.value(signal), signal.name).toBe(levelAt(traced(signal.name), timePs));
  }
}

export const wordsIn = (diagram) =>
  diagram.lanes.find(({ name }) => name === 'Word').segments.flatMap(({ text }) => text || []);

import { expect, test } from 'vitest';
import { formatSteps, parseScript } from '../../../sim/core.js';
import { expandScript } from '../../../sim/script/expand.js';

const stepsOf = (text) => [...expandScript(parseScript(text))];

test('repeats nest, and each step keeps its line', () => {
  const steps = stepsOf('repeat 2\n wait 1\n REPEAT 2\n  reset\n End\nend\nwait 2');
  expect(steps.map(({ line }) => line)).toEqual([2, 4, 4, 2, 4, 4, 7]);
});

test('a repeat holds a packed run of plain lines', () => {
  expect(stepsOf(`repeat 3\n${'draw 1 1\n'.repeat(40)}end\n`)).toHaveLength(120);
});

test('a long run is written with repeat, and a short one without', () => {
  const pair = 'cursor 1 2\ndraw 0x0003 4\n';
  expect(formatSteps(stepsOf(pair.repeat(15)))).toBe(pair.repeat(15));
  expect(formatSteps(stepsOf(`reset\n${pair.repeat(16)}cursor 1 2\n`))).toBe(
    'reset\nrepeat 16\n  cursor 1 2\n  draw 0x0003 4\nend\ncursor 1 2\n',
  );
});

test.each([
  ['reset\nrepeat 2\nreset', /:2: repeat has no end/],
  ['reset\nend', /:2: end has no repeat/],
  ['repeat\nreset\nend', /:1: repeat takes 1 value/],
  ['repeat 0\nreset\nend', /:1: TIMES is 0, too small/],
  ['repeat 2\nreset\nend 2', /:3: end takes no value/],
  ['repeat 5000\nrepeat 5000\nreset\nend\nend', /:5: the repeats pass the limit of 5,000,000/],
])('%j is refused', (text, message) => {
  expect(() => parseScript(text)).toThrow(message);
});
